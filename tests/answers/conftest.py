import textwrap

import pytest

BLOCK = """\
defaults: {kind: framed, Fc: 24, steel: SD295, clear_length: 5400, clear_height: 2900}
marks:
  EW18: {thickness: 180, vertical: D10@200 double, horizontal: D10@200 double}
  C1: {width: 600, depth: 600, main: 12-D22 SD345, hoops: 2-D13@100}
  G1: {width: 450, depth: 700, top: 4-D22, bottom: 4-D22, stirrups: 2-D10@150}
  G2: {width: 450, depth: 700, top: 3-D22, bottom: 3-D22, stirrups: 2-D10@150}
  FG1: {width: 500, depth: 1500, top: 5-D25, bottom: 5-D25, stirrups: 2-D13@200}
walls:
  - id: A
    mark: EW18
    storey: 1F
    columns: {left: C1, right: C1}
    beams: {top: G1, bottom: FG1}
    loads: {L+EX: {Q: 300, M: 900, N: 1000}, L-EX: {Q: -300, M: -900, N: 1000}}
  - id: B
    mark: EW18
    route: 3
    openings: none
    columns: {left: C1, right: C1}
    beams: {top: G2, bottom: FG1}
    loads: {L+EX: {Q: 300, M: 900, N: 1000}, L-EX: {Q: -300, M: -900, N: 1000}}
"""


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write a file in the working folder, which holds block.yaml.

    Its FG1 has 0.68 % of steel and its G2 0.74 %, where 19.7.6d asks for 0.8 %.
    """
    monkeypatch.chdir(tmp_path)

    def write(text, name="answers.yaml"):
        (tmp_path / name).write_text(textwrap.dedent(text), encoding="utf-8")
        return name

    write(BLOCK, "block.yaml")
    return write
