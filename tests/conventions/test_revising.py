import pytest

from nm_core.conventions import built_in, read_convention
from nm_core.links.switching import revise_convention

GIVEN = {"f": "x + y", "set": "beta=0.3", "shape": "axes", "stop": "volume", "ties": "0:132"}


@pytest.mark.parametrize(
    ("edit", "dropped"),
    [
        ('name = "Mine"', None),
        ("[coefficients]\nbeta = { default = 0.25 }", "set"),
        ('[start]\nshape = "regular"', "shape"),
        ('[stop]\ntest = "range"', "stop"),
    ],
)
def test_an_edit_of_the_file_drops_just_the_parameter_that_would_hide_it(edit, dropped):
    new = read_convention(f'extends = "rocha"\n{edit}')
    kept = {name: value for name, value in GIVEN.items() if name not in (dropped, "ties")}
    assert revise_convention(GIVEN, built_in("rocha"), new) == kept | {"convention": new.key}
