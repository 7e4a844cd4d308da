# A GitHub Actions workflow that fails on broken links and keeps a site up. Other services need the
# same steps. The runner must have xrefctl and xrefd on its PATH.
name: docs
on: [push, pull_request]
jobs:
  docs:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      # The index and the site go in one cache. Any earlier one will do, even another branch's.
      - uses: actions/cache@v4
        with:
          path: |
            .xref
            site
          key: xref-${{ github.sha }}
          restore-keys: xref-
      - run: xrefctl check
      - run: xrefctl html site
