"""What a name means where it stands."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from compliance.language.rulebook import Rulebook
from compliance.language.schema import Schema
from compliance.language.span import Span, refusal
from compliance.language.statements import Definition, Scoped, Value
from compliance.language.types import Type


class NotYetTyped(Exception):
    """The definition under this key has to be checked first."""


@dataclass
class Scope:
    """`kind` is the record whose fields are in reach; None in a function or a `param`."""

    book: Rulebook
    schema: Schema
    typed: dict[str, Type]
    visible: set[str]
    kind: str | None = None
    variables: dict[str, Type] = field(default_factory=dict)
    reads: dict[str, None] = field(default_factory=dict)
    in_guard: bool = False

    def binding(self, name: str, span: Span, type_: Type) -> "Scope":
        if name in self.variables:
            raise refusal(f"`{name}` is in use here already", span, help="choose another name")
        return replace(self, variables={**self.variables, name: type_})

    def member(self, kind: str, name: str, span: Span) -> tuple[str, Type] | None:
        """The key and type of a record's field, input or `let`."""
        for each in self.schema.lineage(kind):
            key = each.key(name)
            if name in each.fields:
                self.reads[key] = None
                return key, each.fields[name].type
            definition = self.book.definitions.get(key)
            if definition and _on_records(definition):
                return key, self.use(definition, span)
        return None

    def is_foreign(self, kind: str, name: str) -> bool:
        """Another pack's name on a member must not hide the root's from this pack."""
        found = (self.book.definitions.get(each.key(name)) for each in self.schema.lineage(kind))
        return any(each and each.original.pack not in self.visible for each in found)

    def value(self, name: str, *keywords: str) -> Value | None:
        found = self.book.definitions.get(name)
        return found if isinstance(found, Value) and found.keyword in keywords else None

    def use(self, definition: Definition, span: Span) -> Type:
        """Note that `definition` is read, and give its type."""
        self.see(definition, span)
        if definition.key not in self.typed:
            raise NotYetTyped(definition.key)
        return self.typed[definition.key]

    def see(self, definition: Definition, span: Span) -> None:
        pack = definition.original.pack
        if pack not in self.visible:
            message = f"`{definition.name}` belongs to the pack `{pack}`"
            raise refusal(message, span, help=f"add `uses {pack}` or `extends {pack}`")
        self.reads[definition.key] = None

    def members(self, kind: str) -> Iterator[str]:
        for each in self.schema.lineage(kind):
            yield from each.fields
            for definition in self.book.definitions.values():
                if _on_records(definition) and definition.key == each.key(definition.name):
                    yield definition.name

    def names(self) -> Iterator[str]:
        yield from self.variables
        yield from (key for key in self.book.definitions if self.value(key, "param"))
        if self.kind:
            yield from self.members(self.kind)
            yield from self.members(self.schema.root)


def _on_records(definition: Definition) -> bool:
    return isinstance(definition, Scoped) and getattr(definition, "keyword", "let") == "let"
