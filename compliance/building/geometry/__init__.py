"""Stacks, groups and pilotis of a model that gives the position of each wall."""

from compliance.design import Document


def settle(document: Document) -> Document:
    return document
