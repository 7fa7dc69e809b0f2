"""The readings taken where ST-Bridge leaves the meaning open, or holds more than a design can."""

from compliance.messages import Text

ALTERNATING = Text(
    "two sizes in one name, such as D10D13, are taken to alternate",
    "D10D13 のような 2 つの径の表記は交互配筋とみなしました",
)
STAGGERED = Text(
    "staggered bars count one bar per pitch, so each face has twice that pitch",
    "千鳥配筋は 1 ピッチに 1 本 (各面のピッチは 2 倍) とみなしました",
)
WEAKEST_ZONE = Text(
    "where panel bars differ by face or by zone, the thinnest bars and the widest pitch are taken",
    "壁筋が面や区間で異なる場合は、最も細い径と最も広いピッチを採りました",
)
PLACEHOLDER = Text(
    "a thickness of 10 mm or less is a placeholder, and is taken as not entered",
    "10 mm 以下の壁厚は仮の値とみなし、未入力として扱いました",
)
TAPERED = Text(
    "a tapered wall takes its least thickness; its bars are left out, since that thickness "
    "would overstate their ratio",
    "厚さが変化する壁は最小の厚さを採り、鉄筋比が過大になるため壁筋は不明としました",
)
EARTH_PRESSURE = Text(
    "a wall marked as bearing earth pressure is taken to stand against soil",
    "土圧壁の指定がある壁は土に接するものとみなしました",
)

OPENING_BARS = Text(
    "the number of opening bars is taken as that at one side or corner, both faces together",
    "開口補強筋の本数は、1 辺 (斜め筋は 1 隅) あたりの両面の合計とみなしました",
)
OPENING_BARS_THIN = Text(
    "opening bars thinner than the panel bars of some zone are left out",
    "一部の区間の壁筋より細い開口補強筋は不明としました",
)
OPENING_ORIGIN = Text(
    "an opening's height above the floor is measured from the wall's first node with its offset",
    "開口の鉛直位置は、オフセットを加えた壁の第 1 節点から測るものとしました",
)
OPENING_MOVED = Text(
    "an opening that runs into a column or a girder is moved into the panel, keeping its size "
    "as far as it fits",
    "柱や梁に掛かる開口は、収まる限り寸法を変えずに壁板の内側へ寄せました",
)
OPENING_THROUGH = Text(
    "an opening that reaches both girders where they are closest takes the whole clear height",
    "内法高さが最小の位置で上下の梁に達する開口は、内法高さ全体にわたるものとしました",
)

FACES = Text(
    "which faces of a column X and Y mean is unconfirmed, so the larger number of bars is put "
    "on the shorter face",
    "柱主筋の X・Y がどの面を指すかは未確認のため、本数の多い方を短い辺に配置しました",
)
LEGS = Text(
    "which way a column's X and Y hoop legs run is unconfirmed, so the fewer are taken",
    "帯筋の X・Y 方向の本数の向きは未確認のため、少ない方を採りました",
)
TWO_SIZES = Text(
    "main bars of a column that may be of either of two sizes are taken as the thinner",
    "2 種類の径のどちらか判別できない柱主筋は、細い方の径としました",
)
WEAKEST_COLUMN = Text(
    "where a column's bars differ at its top and foot, the section with the least steel is taken; "
    "the bar gaps of the other are not checked",
    "柱頭と柱脚で配筋が異なる柱は鉄筋量が少ない断面を採りました "
    "(もう一方の断面のあきは検定していません)",
)
WEAKEST_GIRDER = Text(
    "where a girder's bars vary along it, the section with the least steel is taken, "
    "and the most crowded for gaps and layers",
    "配筋が位置で異なる梁は鉄筋量が最小の断面を採り、あきと段数は最も密な断面で検定します",
)
WEAKEST_HOOPS = Text(
    "where hoops or stirrups vary along a member, the fewest legs, the thinnest bar and the "
    "widest pitch are taken",
    "帯筋・あばら筋が位置で異なる部材は、最少の本数、最も細い径、最も広いピッチを採りました",
)
SMALLEST = Text(
    "a haunched or split member takes its least width and depth",
    "ハンチ付きや分割された部材は、最小の幅とせいを採りました",
)
OVERSTATED = Text(
    "bars are left out where a split member's least section would overstate their ratio",
    "分割された部材で、最小断面では鉄筋比が過大になる鉄筋は不明としました",
)
LEAST_COVER = Text(
    "where the cover differs by face, the least is taken",
    "かぶりが面で異なる場合は最小値を採りました",
)
SKEW = Text(
    "a column turned askew to the wall keeps its section, with its nearer side along the wall",
    "壁に対して斜めの柱は断面をそのままとし、壁の向きに近い辺をせいとしました",
)
WALLS_CONCRETE = Text(
    "a member with no concrete strength at any level takes the wall's",
    "コンクリート強度がどこにも入力されていない部材は、壁と同じ強度としました",
)

UNEVEN_LENGTH = Text(
    "where the clear length varies with height, the least is taken",
    "内法長さが高さ方向に変化する壁は最小値を採りました",
)
UNEVEN_HEIGHT = Text(
    "where the clear height varies along the wall, the greatest is taken",
    "内法高さが位置で異なる壁は最大値を採りました",
)
NO_STOREY_HEIGHT = Text(
    "a wall whose height varies by more than its girders' depth has no one storey height",
    "高さの変化が梁せいを超える壁は、階高を不明としました",
)
POST = Text("a post inside a panel is ignored", "壁板の中間にある間柱は無視しました")
PART_GIRDER = Text(
    "a girder that runs along only part of the wall is left out",
    "壁の一部にしかない梁は、入力がないものとして扱いました",
)
