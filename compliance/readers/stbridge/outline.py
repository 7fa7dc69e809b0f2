"""The polygon of a wall, reduced to four edges in a vertical plane."""

import math
from itertools import pairwise

from compliance.design.space import LONGEST, TOLERANCE, Plane, Point
from compliance.design.survey import Outline, Vertex, nodes
from compliance.messages import tr
from compliance.readers.stbridge.model import Model, node_ids, offset_of
from compliance.readers.stbridge.tree import Element

UNEVEN = 0.1
"""The share of a wall's height or length by which an edge may stray from a rectangle's."""

_SHORTEST = 5 * TOLERANCE
# Right is towards +X, or +Y for a wall nearer to Y. The bisector is tilted by a third of a degree
# so that rounding cannot turn two panels of one 135 degree frame different ways.
_RIGHTWARDS = (1.0, 0.988)


def read_outline(wall: Element, model: Model) -> Outline:
    vertices = _vertices(wall, model)
    plane, length = _plane(wall, nodes(vertices))
    edges = _edges(vertices, plane, length) or _edges(vertices[::-1], plane, length)
    if edges is None:
        raise wall.error(
            tr("the outline is not a rectangle: it needs two upright ends, and nodes in order")
        )
    bottom, right, top, left = edges
    outline = Outline(plane, length, vertices, bottom, top[::-1], left[::-1], right)
    if outline.height < _SHORTEST:
        raise wall.error(tr("the wall has no height"))
    return outline


def direction(outline: Outline) -> int | None:
    """1 if the nodes start at the lower left and run right, -1 if at the lower right and left.

    None for any other order, in which the format's "start" and "X" have no certain meaning.
    """
    start = tuple(outline.vertices[:2])
    return {tuple(outline.bottom[:2]): 1, tuple(outline.bottom[:-3:-1]): -1}.get(start)


def _vertices(wall: Element, model: Model) -> list[Vertex]:
    ids = node_ids(wall)
    if len(ids) > 1 and ids[0] == ids[-1]:
        ids.pop()
    if len(ids) < 4 or len(set(ids)) < len(ids):
        raise wall.error(
            tr("the outline is not a rectangle: it needs four or more different nodes")
        )
    vertices = {id: Vertex(id, model.point(id, wall), model.point(id, wall)) for id in ids}
    for offset in wall.find("StbWallOffset"):
        vertex = vertices.get(offset.word("id_node"))
        if vertex is None:
            raise offset.bad("id_node", tr("is not a node of this wall"))
        vertices[vertex.id] = vertex._replace(point=vertex.node.plus(offset_of(offset, "offset")))
    return list(vertices.values())


def _plane(wall: Element, points: list[Point]) -> tuple[Plane, float]:
    start = max(points, key=lambda point: math.dist(point[:2], points[0][:2]))
    end = max(points, key=lambda point: math.dist(point[:2], start[:2]))
    if (end.x - start.x) * _RIGHTWARDS[0] + (end.y - start.y) * _RIGHTWARDS[1] < 0:
        start, end = end, start
    length = math.dist(start[:2], end[:2])
    if length < _SHORTEST or any(math.dist(point, start) > LONGEST for point in points):
        raise wall.error(tr("the wall has an impossible size"))
    plane = Plane(start, (end.x - start.x) / length, (end.y - start.y) / length)
    if not plane.holds(*points):
        raise wall.error(tr("the nodes do not lie in one vertical plane"))
    return plane, length


def _edges(ring: list[Vertex], plane: Plane, length: float) -> list[list[Vertex]] | None:
    """Bottom, right, top and left, if the ring runs anticlockwise round a rectangle."""
    along = {vertex: plane.along(vertex.node) for vertex in ring}
    left, right = (
        sorted((v for v in ring if abs(along[v] - end) <= TOLERANCE), key=lambda v: v.node.z)
        for end in (0.0, length)
    )
    if len(left) < 2 or len(right) < 2:
        return None
    first = ring.index(left[0])
    ring = [*ring[first:], *ring[: first + 1]]
    corners = [0, *(ring.index(v) for v in (right[0], right[-1], left[-1])), len(ring) - 1]
    if corners != sorted(corners):
        return None
    edges = [ring[start : end + 1] for start, end in pairwise(corners)]
    onwards = (pair for edge in (edges[0], edges[2][::-1]) for pair in pairwise(edge))
    if edges[1] != right or edges[3] != left[::-1]:
        return None
    return edges if all(along[a] <= along[b] + TOLERANCE for a, b in onwards) else None
