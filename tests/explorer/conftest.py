# These need Chromium, so they run only when named: pytest tests/explorer/browser
collect_ignore = ["browser"]
