"""The tables of docs/validation.md: python benchmarks/validation.py [TESTS.csv] [--write]"""

import argparse
import re
from pathlib import Path

import examples
from laboratory import study
from laboratory_tables import laboratory_parts, table

PAGE = Path(__file__).resolve().parent.parent / "docs" / "validation.md"


def example_parts() -> dict[str, str]:
    return {
        "filled tubes": table(examples.HEADINGS, examples.filled_tubes()),
        "composite": table(examples.HEADINGS, examples.composite()),
        "steel": f"{table(examples.HEADINGS, examples.steel())}\n\n{examples.steel_tables()}",
    }


def with_parts(page: str, parts: dict[str, str]) -> str:
    """Only what stands between a part's two marks changes."""
    for name, text in parts.items():
        marked = re.search(rf"<!-- generated: {re.escape(name)} -->\n(.*?)<!-- end -->", page, re.DOTALL)
        if not marked:
            raise ValueError(f'the page has no place for "{name}"')
        page = f"{page[: marked.start(1)]}\n{text}\n\n{page[marked.end(1) :]}"
    return page


def main() -> None:
    parser = argparse.ArgumentParser(description="Hold the rules against published examples and laboratory tests.")
    parser.add_argument("tests", nargs="?", type=Path, help="a CSV of laboratory tests; without it, the examples alone")
    parser.add_argument("--write", action="store_true", help="put the tables in docs/validation.md, not on screen")
    given = parser.parse_args()
    try:
        parts = (laboratory_parts(study(given.tests)) if given.tests else {}) | example_parts()
        if given.write:
            PAGE.write_text(with_parts(PAGE.read_text(encoding="utf-8"), parts), encoding="utf-8")
        else:
            print("\n\n".join(f"## {name.capitalize()}\n\n{text}" for name, text in parts.items()))
    except (OSError, ValueError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
