"""What is wrong with a file of tables as a whole."""

from dataclasses import dataclass, field

from compliance.design.document import Remark
from compliance.messages import Problem
from compliance.readers.tables.vocabulary import Topic


@dataclass
class Report:
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    """What could not be read, and may bear on any wall."""
    remarks: list[Remark] = field(default_factory=list)
    unknown: set[tuple[Topic, str]] = field(default_factory=set)
    """The headers that have been reported as not understood."""
