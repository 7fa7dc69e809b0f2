"""Stacks, groups and pilotis of a model that gives the position of each wall."""

from compliance.building.geometry.amendments import Amendments
from compliance.building.geometry.groups import form_groups
from compliance.building.geometry.neighbours import find_neighbours
from compliance.building.geometry.piloti import find_pilotis
from compliance.building.geometry.stacks import link_stacks
from compliance.design import Document


def settle(document: Document) -> Document:
    """`document` with the links that its survey shows. One with no survey is returned as it is."""
    if document.survey is None:
        return document
    amendments = Amendments(document)
    over, under = find_neighbours(document.survey)
    link_stacks(document.survey, over, under, amendments)
    find_pilotis(document.survey, under, amendments)
    return amendments.applied(form_groups(document.survey, amendments))
