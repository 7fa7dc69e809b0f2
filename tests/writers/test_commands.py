"""`convert`, `template` and `schema`, as a user runs them."""

import json
import shutil

import openpyxl
import pytest

import compliance
from compliance.files import PACKAGE

EXAMPLES = PACKAGE / "examples"

HOUSE = """pack house "House rules"
extends aij-2008

input exterior: bool "The wall faces the weather"

rule H.1 "Exterior walls"
  when exterior
  require thickness >= 180 mm
"""


@pytest.fixture
def verdicts(cli):
    def verdicts(*arguments):
        run = cli("check", *arguments, "--format", "json")
        found = {
            (wall["id"], verdict["rule"], *verdict["subject"]): (
                verdict["status"],
                verdict["ratio"],
            )
            for wall in json.loads(run.out)["walls"]
            for verdict in wall["verdicts"]
        }
        assert found
        return run.status, found

    return verdicts


@pytest.fixture
def house(tmp_path):
    path = tmp_path / "house.rules"
    path.write_text(HOUSE)
    return path


def test_the_example_gives_the_same_verdicts_in_every_form(cli, verdicts, tmp_path):
    source = EXAMPLES / "building.yaml"
    expected = verdicts(source)
    assert verdicts(EXAMPLES / "building.csv") == expected
    # Each of YAML, CSV and the workbook is converted into each of the others.
    for step, ending in enumerate(("xlsx", "csv", "yaml", "csv", "xlsx", "yaml")):
        target = tmp_path / f"{step}.{ending}"
        assert cli("convert", source, target) == (0, "", f"{target}: 21 walls\n")
        assert verdicts(target) == expected
        source = target


@pytest.mark.parametrize("ending", ["yaml", "csv", "xlsx"])
def test_a_model_is_converted_with_its_forces(cli, verdicts, building, tmp_path, ending):
    model = next(EXAMPLES.glob("*.stb"))
    flags = [
        "--loads",
        next(EXAMPLES.glob("*forces.csv")),
        "--set",
        "route=1",
        "--all-walls",
    ]
    target = tmp_path / f"model.{ending}"
    assert cli("convert", model, target, *flags).status == 0
    assert verdicts(target) == verdicts(model, *flags)


def test_convert_replaces_a_file_only_when_told_and_never_its_input(cli, building, tmp_path):
    target = shutil.copy(building, tmp_path / "mine.yaml")
    assert "--force" in cli("convert", building, target).err
    assert cli("convert", target, target, "--force").status == 2
    assert target.read_bytes() == building.read_bytes()
    assert cli("convert", building, target, "--force").status == 0
    assert target.read_bytes() != building.read_bytes()


def test_convert_says_what_needs_attention(cli, tmp_path):
    source = tmp_path / "in.csv"
    source.write_text("id,thickness\nA,#REF!\n\nmark,width,main\nC9,600,8-D22\n")
    run = cli("convert", source, tmp_path / "out.csv")
    assert "stay invalid: A" in run.err
    assert "leaves them out: marks.C9" in run.err
    assert cli("check", tmp_path / "out.csv").status == 2


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("ending", ["xlsx", "csv", "yaml"])
def test_the_template_checks_cleanly(cli, tmp_path, ending, lang):
    path = tmp_path / f"walls.{ending}"
    assert cli("template", path, "--lang", lang).status == 0
    run = cli("check", path, "--format", "json")
    assert (run.status, run.err) == (0, "")
    assert cli("template", path).status == 2


def test_the_template_has_units_lists_and_the_inputs_of_packs(cli, house, tmp_path):
    cli("template", tmp_path / "t.xlsx", "--rules", house, "--lang", "ja")
    sheet = openpyxl.load_workbook(tmp_path / "t.xlsx")["壁"]
    columns = {cell.value: cell.column_letter for cell in sheet[1]}
    rules = sheet.data_validations.dataValidation

    def choices(header):
        return next(rule.formula1 for rule in rules if f"{columns[header]}2" in rule.sqref)

    assert "内法長さ (mm)" in columns
    assert choices("耐震壁種別") == '"1,2,3,4"'
    assert choices("exterior") == '"はい,いいえ"'
    assert choices("左柱").startswith("'柱符号'!")
    assert sheet.column_dimensions["A"].number_format == "@"


def test_the_template_has_instructions_lists_by_storey_and_separate_forces(cli, tmp_path):
    cli("template", tmp_path / "t.xlsx", "--lang", "ja")
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    assert book.sheetnames[0] == "#記入方法"
    assert [cell.value for cell in book["柱符号"]["B"]] == ["階", "1F", "2F"]
    lower, upper = compliance.check(tmp_path / "t.xlsx").walls
    assert list(lower.load_values) == ["L", "L+EY", "L-EY"]
    assert (lower.entry.above, upper.entry.wall.columns["left"].width) == (upper.entry, 650)


def test_the_schema_names_every_field_of_the_example(cli, house, building, tmp_path):
    schema = json.loads(cli("schema", "--rules", house).out)
    wall, column = (schema["definitions"][name]["properties"] for name in ("Wall", "Column"))
    cli("convert", building, tmp_path / "b.json")
    design = json.loads((tmp_path / "b.json").read_text())
    assert design.keys() <= schema["properties"].keys()
    assert {key for each in design["walls"] for key in each} <= wall.keys()
    assert design["marks"]["C1"].keys() <= column.keys()
    assert "boolean" in wall["exterior"]["type"]
