"""The template: instructions, and a wall of two storeys that passes every rule of the standard."""

from compliance.design.document import Fields
from compliance.design.fields import Extras
from compliance.messages import Lang, Text
from compliance.readers import tables
from compliance.readers.options import ReadOptions
from compliance.readers.tables.headings import ROW
from compliance.readers.tables.vocabulary import Topic
from compliance.writers.columns import Row
from compliance.writers.workbook import workbook_of

_GUIDE = (
    Text("How to fill it in", "記入方法"),
    Text(
        "Replace the example on every sheet. Leave blank what does not apply. A number with no "
        "unit is in the unit of its header.",
        "各シートの記入例を書き換えてください。該当しない欄は空欄にします。"
        "単位のない数値は、見出しの単位で読みます。",
    ),
    Text(
        "Defaults and Storeys: give the materials, the route and the storey heights once. List "
        "the storeys from the bottom up.",
        "「共通値」「階」: 材料、計算ルート、階高を 1 回だけ記入します。階は下から順に並べます。",
    ),
    Text(
        "Wall, column and beam marks: copy the member lists. A storey may be a range, such as "
        "2-5F; a blank means every storey. List a beam under the floor that it carries, with RF "
        "for the roof. A column's width is across the wall, and its depth along it.",
        "「壁符号」「柱符号」「梁符号」: 部材リストを写します。階は 2～5F のような範囲でもよく、"
        "空欄は全階です。梁は支える床の階 (屋上は RF) で記入します。"
        "柱の幅は壁と直交する方向、せいは壁の方向の寸法です。",
    ),
    Text(
        "Walls: one row for each wall, with its storey, frame, axes, marks and span. Its clear "
        "sizes, its kind and the wall above are worked out, so they may stay blank.",
        "「壁」: 壁 1 枚につき 1 行で、階・通り・軸、符号、スパンを記入します。"
        "内法寸法、種別、上階の壁は自動で求めるため、空欄でかまいません。",
    ),
    Text(
        "Openings: one row for each. x and y place its lower left corner, from that of the clear "
        "panel. Count the bars of one side or one corner.",
        "「開口」: 開口 1 つにつき 1 行です。位置は、壁板の内法の左下から開口の左下までの距離です。"
        "補強筋は 1 辺 (斜め筋は 1 隅) あたりの本数を記入します。",
    ),
    Text(
        "Loads: one row for each case, as the analysis prints it: L for long-term, EX and EY for "
        "the earthquake alone. Name the wall on its first row only. Compression is positive. If "
        "your cases are combined already, change `forces` under Defaults.",
        "「応力」: 解析結果のまま、荷重ケースごとに 1 行です (長期は L、地震は EX・EY)。"
        "壁ID は最初の行だけでかまいません。軸力は圧縮を正とします。"
        "組合せ済みの応力なら、「共通値」の応力の種類を変更してください。",
    ),
    Text(
        "Save it, and run: compliance check FILE -o report.html",
        "保存して、次を実行します: compliance check ファイル名 -o report.html --lang ja",
    ),
)


def template_workbook(extras: Extras, lang: Lang) -> bytes:
    return workbook_of(_example(lang), extras, lang, _GUIDE)


def template(lang: Lang) -> Fields:
    """The workbook's example, as the structure of a design file."""
    document = tables.read(template_workbook({}, lang), "template.xlsx", ReadOptions({}))
    return {"format": "1", **document.data}


def _example(lang: Lang) -> dict[Topic, list[Row]]:
    panel = Text("D13@200 double", "D13@200 ダブル").to(lang)
    forces = Text("separate", "個別").to(lang)
    members = "columns.left.mark columns.right.mark beams.top.mark beams.bottom.mark"
    fields = ("x", "y", "width", "height", "vertical", "horizontal", "diagonal")
    opening = "openings. " + " ".join(f"openings..{name}" for name in fields)
    return {
        Topic.WALLS: _rows(
            f"id mark storey frame axes span {members}",
            "1F-X1|EW20|1F|X1|Y1-Y2|6000|C1|C1|G1|G1",
            "2F-X1|EW20|2F|X1|Y1-Y2|6000|C1|C1|G1|G1",
        ),
        Topic.WALL_MARKS: _rows(
            "mark thickness cover vertical horizontal", f"EW20|200|40|{panel}|{panel}"
        ),
        Topic.COLUMN_MARKS: _rows(
            "mark storey width depth main hoops",
            "C1|1F|700|700|12-D25|3-D13@100",
            "C1|2F|650|650|12-D22|3-D13@100",
        ),
        Topic.BEAM_MARKS: _rows(
            "mark storey width depth top bottom stirrups",
            "G1|1F|500|1200|5-D25|5-D25|2-D13@150",
            "G1|2F|500|700|4-D25|4-D25|2-D13@150",
            "G1|RF|450|700|4-D22|4-D22|2-D13@150",
        ),
        Topic.OPENINGS: _rows(f"id {opening}", "1F-X1|W1|2200|900|900|900|2-D16|2-D16|2-D16"),
        Topic.LOADS: _rows(
            "id loads. loads..Q loads..M loads..M_top loads..N",
            "1F-X1|L|0|0|0|900",
            "|EY|400|2200|850|0",
            "2F-X1|L|0|0|0|450",
            "|EY|250|850|0|0",
        ),
        Topic.STOREYS: _rows("storey storey_height", "1F|3400", "2F|3400"),
        Topic.DEFAULTS: _rows(
            "Fc steel_by_size route forces", f"24|D10-D16 SD295; D19-D25 SD345|1|{forces}"
        ),
    }


def _rows(header: str, *lines: str) -> list[Row]:
    """In `header`, an empty key stands for the row's own opening or load case."""
    paths = [tuple(key or ROW for key in path.split(".")) for path in header.split()]
    cells = (zip(paths, line.split("|"), strict=True) for line in lines)
    return [{path: text for path, text in row if text} for row in cells]
