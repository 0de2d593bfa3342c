"""The command's entry point."""


def main() -> None:
    try:
        from hammersley.cli.main import run
    except KeyboardInterrupt:  # pressed before the command's own handling is loaded
        raise SystemExit(130) from None
    run()


if __name__ == "__main__":
    main()
