"""The readings taken where ST-Bridge leaves the meaning open, or holds more than a design can."""

from compliance.messages import tr

STAGGERED = tr("staggered bars count one bar per pitch, so each face has twice that pitch")
WEAKEST_ZONE = tr(
    "where panel bars differ by face or by zone, the thinnest bars and the widest pitch are taken"
)
INNER_LAYERS = tr("a second layer of panel bars on one face is not counted")
EDGE_BARS = tr("edge bars that are given by their number are taken to run along the edge")
PLACEHOLDER = tr("a thickness of 10 mm or less is a placeholder, and is taken as not entered")
TAPERED = tr(
    "a tapered wall takes its least thickness; its bars are left out, since that "
    "thickness would overstate their ratio"
)
EARTH_PRESSURE = tr("a wall marked as bearing earth pressure is taken to stand against soil")

OPENING_BARS_THIN = tr("opening bars thinner than the panel bars of some zone are left out")
OPENING_MOVED = tr(
    "an opening that runs into a column or a girder is moved into the panel, keeping its "
    "size as far as it fits"
)
OPENING_THROUGH = tr(
    "an opening that reaches both girders where they are closest takes the whole clear height"
)

FACES = tr(
    "which faces of a column X and Y mean is unconfirmed, so the larger number of bars is "
    "put on the shorter face"
)
LEGS = tr("which way a column's X and Y hoop legs run is unconfirmed, so the fewer are taken")
TWO_SIZES = tr("main bars of a column that may be of either of two sizes are taken as the thinner")
INNER_SIZE = tr(
    "where a girder's inner layer has a size of its own, all its bars count as the "
    "thinnest for steel and as the thickest for gaps"
)
LEAST_COVER = tr(
    "where the cover differs by face, the least is taken, but gaps between bars take the sides'"
)
USUAL_SIDES = tr(
    "a side whose cover is not entered takes the usual cover where another face's is thinner"
)
BAR_CENTRES = tr(
    "where the centres of the main bars are given, the cover is what lies outside the hoops"
)
LISTED_BARS = tr(
    "bars that are listed one by one are all taken to stand as close as the closest two"
)
PARTLY_LIGHT = tr("a wall is taken as lightweight throughout if its panel or any of its members is")
SKEW = tr(
    "a column turned askew to the wall keeps its section, with its nearer side along the wall"
)
WALLS_CONCRETE = tr("a member with no concrete strength at any level takes the wall's")

UNEVEN_LENGTH = tr("where the clear length varies with height, the least is taken")
UNEVEN_HEIGHT = tr("where the clear height varies along the wall, the greatest is taken")
NO_STOREY_HEIGHT = tr(
    "a wall whose height varies by more than its girders' depth has no one storey height"
)
POST = tr("a post inside a panel is ignored")
PART_GIRDER = tr("a girder that runs along only part of the wall is left out")
