from tests.generated import generated_files
from tests.support.places import ROOT

for path, make in generated_files().items():
    (ROOT / path).write_text(make(), encoding="utf-8", newline="\n")
