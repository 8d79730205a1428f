"""Power Query runs only inside Excel and Power BI. Its parser runs here."""

import pytest

from tests.callers.support import EXAMPLES, npm, run
from tests.support.places import need_program

PARSE = """
const { DefaultSettings, TaskUtils } = require("@microsoft/powerquery-parser");
const sources = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
Promise.all(sources.map((source) => TaskUtils.tryLexParse(DefaultSettings, source))).then((tasks) =>
  console.log(JSON.stringify(tasks.map((task) => (TaskUtils.isParseStageOk(task) ? null : task.error.message)))),
);
"""


@pytest.mark.slow
def test_microsofts_parser_accepts_the_function(tmp_path):
    npm("install", "--prefix", tmp_path, "--ignore-scripts", "@microsoft/powerquery-parser@0.18.4", cwd=tmp_path)
    source = (EXAMPLES / "spreadsheets/Ductwise.pq").read_text(encoding="utf-8")
    broken = source.replace('ApiKey = "",', 'ApiKey = ""')
    faults = run(need_program("node"), "--eval", PARSE, job=[source, broken], cwd=tmp_path)
    assert faults[0] is None
    assert faults[1], "the parser must be able to fail"
