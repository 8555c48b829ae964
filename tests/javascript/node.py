"""Calling a module of assets/ in Node."""

import json
import subprocess
from pathlib import Path

ASSETS = Path(__file__).parents[2] / "assets"


def run_module(path, function, argument):
    """The result of `function`, which is "(module, argument) => …" and may use the module's `url`."""
    script = f"""
      import {{ readFileSync }} from "node:fs";
      const url = {json.dumps((ASSETS / path).as_uri())};
      const result = await ({function})(await import(url), JSON.parse(readFileSync(0, "utf8")));
      console.log(JSON.stringify(result));
    """
    command = ["node", "--input-type=module", "--eval", script]
    done = subprocess.run(command, input=json.dumps(argument), capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
