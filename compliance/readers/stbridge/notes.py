"""The readings taken where ST-Bridge leaves the meaning open, or holds more than a design can."""

from compliance.messages import Text

STAGGERED = Text(
    "staggered bars count one bar per pitch, so each face has twice that pitch",
    "千鳥配筋は 1 ピッチに 1 本 (各面のピッチは 2 倍) とみなしました",
)
WEAKEST_ZONE = Text(
    "where panel bars differ by face or by zone, the thinnest bars and the widest pitch are taken",
    "壁筋が面や区間で異なる場合は、最も細い径と最も広いピッチを採りました",
)
INNER_LAYERS = Text(
    "a second layer of panel bars on one face is not counted",
    "壁筋の 2 段目以降は算入していません",
)
EDGE_BARS = Text(
    "edge bars that are given by their number are taken to run along the edge",
    "本数で入力された端部補強筋は、壁の端部に沿う鉄筋とみなしました",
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

OPENING_BARS_THIN = Text(
    "opening bars thinner than the panel bars of some zone are left out",
    "一部の区間の壁筋より細い開口補強筋は不明としました",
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
INNER_SIZE = Text(
    "where a girder's inner layer has a size of its own, all its bars count as the thinnest for "
    "steel and as the thickest for gaps",
    "内側の段だけ径が異なる梁は、鉄筋量では最も細い径、あきでは最も太い径に揃えました",
)
LEAST_COVER = Text(
    "where the cover differs by face, the least is taken, but gaps between bars take the sides'",
    "かぶりが面で異なる場合は最小値を採りました (主筋のあきには側面のかぶりを用います)",
)
USUAL_SIDES = Text(
    "a side whose cover is not entered takes the usual cover where another face's is thinner",
    "かぶりの入力がない側面は、他の面のかぶりの方が薄い場合、標準のかぶりとしました",
)
BAR_CENTRES = Text(
    "where the centres of the main bars are given, the cover is what lies outside the hoops",
    "主筋の重心位置が入力されている面は、せん断補強筋の外側をかぶりとしました",
)
LISTED_BARS = Text(
    "bars that are listed one by one are all taken to stand as close as the closest two",
    "位置が 1 本ずつ入力された主筋は、すべて最も狭い間隔で並ぶものとしました",
)
PARTLY_LIGHT = Text(
    "a wall is taken as lightweight throughout if its panel or any of its members is",
    "壁板または枠の部材のいずれかが軽量コンクリートの壁は、全体を軽量としました",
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
