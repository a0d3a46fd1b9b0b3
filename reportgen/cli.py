"""The commands. Each imports what it needs when it runs, so that `--help` is instant."""

from pathlib import Path
from typing import Annotated

import typer

from reportgen import terminal
from reportgen.version import __version__

app = typer.Typer(
    help="Wave-energy resource and feasibility reports from one YAML file.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

SpecArgument = Annotated[Path, typer.Argument(metavar="SITE.yaml", help="The site spec.")]
OfflineOption = Annotated[
    bool, typer.Option("--offline", help="Use the cache, and download nothing.")
]


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"reportgen {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version."),
    ] = False,
) -> None:
    pass


@app.command()
def build(
    specs: Annotated[
        list[Path], typer.Argument(metavar="SITE.yaml...", help="One spec or several.")
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="DIR", help="By default <spec name>-report beside the spec."
        ),
    ] = None,
    formats: Annotated[
        str | None,
        typer.Option("-f", "--formats", help="Any of html,pdf,xlsx,json. By default the spec's."),
    ] = None,
    theme: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A theme in place of the spec's.")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 3 unless the required IEC class is met.")
    ] = False,
    jobs: Annotated[int, typer.Option("-j", "--jobs", min=1, help="Sites to build at once.")] = 1,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Build the sites on a Dask cluster.")
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Rebuild sites that are unchanged.")
    ] = False,
    offline: OfflineOption = False,
    quiet: Annotated[
        bool, typer.Option("-q", "--quiet", help="Print only warnings and errors.")
    ] = False,
) -> None:
    """Build the report of a site; of several, also a comparison."""
    with terminal.running(quiet):
        from reportgen import building

        options = building.Options(
            output, formats, theme, strict, jobs, scheduler, force, offline, quiet
        )
        status = building.build(specs, options)
    raise typer.Exit(status)


@app.command()
def init(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[DATA_FILE]...", help="The wave data.")
    ] = None,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE")] = Path("site.yaml"),
) -> None:
    """Write a commented spec, filled in from the data files."""
    with terminal.running():
        from reportgen.starter import write_starter

        messages = write_starter(files or [], output)
    terminal.say("\n".join(messages))


@app.command()
def check(spec: SpecArgument, offline: OfflineOption = False) -> None:
    """Validate a spec, read its data, and say what a build would contain."""
    with terminal.running():
        from reportgen.spec.loading import load

        project = load(spec, offline=offline)
        from reportgen.preview import preview

        lines, warnings = preview(project)
    terminal.warn(warnings)
    typer.echo("\n".join(lines))


@app.command()
def schema() -> None:
    """Print the JSON Schema of the site spec."""
    import json

    from reportgen.spec.models import Spec

    typer.echo(json.dumps(Spec.model_json_schema(), indent=2))


@app.command()
def devices() -> None:
    """List the built-in converters."""
    from reportgen.preview import device_lines

    typer.echo("\n".join(device_lines()))


@app.command()
def verify(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A report's output folder.")],
    inputs: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The spec's folder, if it or the report has moved."),
    ] = None,
    offline: OfflineOption = False,
) -> None:
    """Check a report against its inputs, and recompute its numbers."""
    with terminal.running():
        from reportgen import verification

        differences = verification.verify(folder, inputs, offline)
    typer.echo("\n".join(differences) or f"{folder} is intact, and its numbers recompute.")
    if differences:
        raise typer.Exit(terminal.FAILED)


theme_app = typer.Typer(help="Work with themes.", no_args_is_help=True, rich_markup_mode=None)
app.add_typer(theme_app, name="theme")


@theme_app.command()
def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
) -> None:
    """Start an organisation's theme."""
    with terminal.running():
        from reportgen.starter import write_theme

        write_theme(folder)
    terminal.say(f"Wrote {folder}. Edit brand.yml there, then build with --theme {folder}")
