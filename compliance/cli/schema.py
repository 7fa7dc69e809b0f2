"""`compliance schema`."""

import argparse
import json
import sys
from pathlib import Path

from compliance.binding.schema import extra_fields
from compliance.cli import options
from compliance.cli.parser import Parser
from compliance.files import replacing
from compliance.messages import tr
from compliance.writers.schema import json_schema


def configure(parser: Parser) -> None:
    options.add_rules(parser)
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help=tr("write it to a file"))
    parser.add_argument("--force", action="store_true", help=tr("replace FILE if it exists"))


def run(args: argparse.Namespace) -> int:
    schema = json_schema(extra_fields(options.program(args).book), args.file_lang)
    # In ASCII, since Windows PowerShell recodes whatever passes through `>`.
    content = f"{json.dumps(schema, indent=2)}\n".encode()
    if args.output is None:
        sys.stdout.buffer.write(content)
    else:
        with replacing(args.output, overwrite=args.force) as scratch:
            scratch.write_bytes(content)
    return 0
