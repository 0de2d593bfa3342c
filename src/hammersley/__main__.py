"""The command's entry point."""


def main() -> None:
    try:
        from hammersley.cli.main import run
    except KeyboardInterrupt:  # Ctrl-C came before the command's own handling of it was loaded.
        raise SystemExit(130) from None
    run()


if __name__ == "__main__":
    main()
