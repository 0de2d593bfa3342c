import ast
import inspect
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from operator import attrgetter
from pathlib import Path

from numpydoc.docscrape import NumpyDocString

import hammersley as h


def test_every_public_name_loads_and_is_documented():
    for name in set(h.__all__) - {"DIAMOND", "__version__"}:
        # A dataclass or a named tuple makes up a __doc__, so only its source can tell.
        (definition,) = ast.parse(inspect.getsource(getattr(h, name))).body
        assert ast.get_docstring(definition), name


def run_time_imports(tree):
    for node in ast.iter_child_nodes(tree):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{name.name}" for name in node.names)
        elif isinstance(node, ast.Import):
            yield from (name.name for name in node.names)
        elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
            yield from run_time_imports(node)


def levels(heading):
    """The row of each part in the architecture page's table with that heading."""
    page = (Path(__file__).parents[1] / "docs" / "architecture.md").read_text("utf-8")
    table = page.partition(f"| {heading} |")[2].partition("\n\n")[0]
    rows = [re.findall(r"`(\w+)/?`", cell) for cell in re.findall(r"(?m)^\| (`.*?) \|", table)]
    return {part: number for number, row in enumerate(rows) for part in row}


def test_imports_follow_the_architecture_page():
    level = levels("Part of `src/hammersley`")
    package = Path(h.__file__).parent
    for source in set(package.rglob("*.py")) - {package / "__init__.py"}:
        own = level[source.relative_to(package).parts[0].removesuffix(".py")]
        for name in run_time_imports(ast.parse(source.read_text("utf-8"))):
            top, _, rest = name.partition(".")
            if top == "hammersley":  # the bare package reaches everything, so only the command may
                assert level.get(rest.partition(".")[0], level["cli"]) <= own, (source, name)


def test_public_functions_describe_every_parameter():
    for function in filter(inspect.isfunction, (getattr(h, name) for name in h.__all__)):
        sections = NumpyDocString(inspect.getdoc(function))
        described = {x.strip() for entry in sections["Parameters"] for x in entry.name.split(",")}
        assert described == set(inspect.signature(function).parameters), function
        assert sections["Returns"], function


def test_related_names_exist():
    for name in h.__all__:
        for related, _ in NumpyDocString(inspect.getdoc(getattr(h, name)) or "")["See Also"]:
            for other, _ in related:
                assert attrgetter(other)(h), name


def test_every_library_that_a_module_imports_at_its_top_is_declared():
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    declared = {re.match(r"[\w-]+", line)[0] for line in project["project"]["dependencies"]}
    libraries = set()
    for source in Path(h.__file__).parent.rglob("*.py"):
        top = ast.parse(source.read_text("utf-8"))
        top.body = [node for node in top.body if isinstance(node, ast.Import | ast.ImportFrom)]
        libraries.update(name.partition(".")[0] for name in run_time_imports(top))
    providers = packages_distributions()
    for library in libraries - sys.stdlib_module_names - {"hammersley"}:
        assert {name.lower().replace("_", "-") for name in providers[library]} & declared, library
