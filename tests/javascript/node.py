"""Calling a module of assets/ in Node."""

import json
import shutil
import subprocess
from pathlib import Path

import playwright

ASSETS = Path(__file__).parents[2] / "assets"
NODE = shutil.which("node") or shutil.which("node", path=Path(playwright.__file__).with_name("driver"))


def run_module(path, function, argument):
    """The result of `function`, which is "(module, argument) => …" and may use the module's `url`."""
    script = f"""
      import {{ readFileSync }} from "node:fs";
      const url = {json.dumps((ASSETS / path).as_uri())};
      const result = await ({function})(await import(url), JSON.parse(readFileSync(0, "utf8")));
      console.log(JSON.stringify(result));
    """
    command = [NODE, "--input-type=module", "--eval", script]
    done = subprocess.run(command, input=json.dumps(argument), capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
