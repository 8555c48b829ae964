"""Files for the browser, served by the app itself so that no request leaves the host.

Each folder is declared as a component that is never mounted: Streamlit then serves it under
`component/<name>/`. The addresses are relative to the page, so they hold under any base path.
"""

import hashlib
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from pages.host import edition

ASSETS = Path(__file__).resolve().parents[2] / "assets"


def addresses() -> dict[str, object]:
    """Of assets/, Plotly and the maths font. With no server, the browser knows them itself."""
    if not edition.current.has_server:
        return {}
    plotly, font = (
        _serve_from_package("plotly", plotly_file()),
        _serve_from_package("ziamath", math_font_file()),
    )
    return {"assets": _serve(ASSETS, f"assets-{_assets_hash()}"), "urls": {"plotly": plotly, "font": font}}


@cache
def asset_text(name: str) -> str:
    """Read once: a rerun that touches a file gives up the interpreter, and must wait to get it back."""
    return (ASSETS / name).read_text(encoding="utf-8")


def style_sheet(name: str) -> str:
    """One of the sheets that style Streamlit's own elements, for `st.html`."""
    return f"<style>{asset_text(f'hosts/streamlit/{name}')}</style>"


def plotly_file() -> Path:
    return _package_folder("plotly") / "package_data" / "plotly.min.js"


def math_font_file() -> Path:
    """STIX Two Math: browsers need a font with an OpenType MATH table to typeset MathML well."""
    return _package_folder("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"


@cache
def _serve(folder: Path, name: str) -> str:
    from streamlit.components.v1 import declare_component

    # Browsers cache these routes, so the name must change whenever the content does.
    return f"component/{declare_component(name, path=folder).name}/"


def _serve_from_package(package: str, file: Path) -> str:
    return _serve(file.parent, _release(package)) + file.name


@cache
def _release(package: str) -> str:
    from importlib.metadata import version

    return f"{package}-{version(package)}"


@cache
def _package_folder(package: str) -> Path:
    """Where a package is installed, found without the cost of importing it."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"No module named {package!r}", name=package)
    return Path(spec.origin).parent


@cache
def _assets_hash() -> str:
    digest = hashlib.sha256()
    for path in sorted(ASSETS.rglob("*")):
        if path.is_file():
            digest.update(path.relative_to(ASSETS).as_posix().encode())
            digest.update(path.read_bytes())
    return digest.hexdigest()[:12]
