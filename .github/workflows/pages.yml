# Publishes the browser-only lab on GitHub Pages. It has not been run on GitHub.
# In the repository's settings, set Pages > Source to "GitHub Actions". Then run it from the Actions tab.
name: Publish the lab

on:
  workflow_dispatch:
    inputs:
      flags:
        description: Flags of nm-lab export, such as --convention rocha --lang pt-PT
        default: ""

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v5
        with:
          node-version: "22"
      - name: Export the site, with the one-file lab beside it
        run: make site ARGS="--file site/lab.html $FLAGS"
        env:
          FLAGS: ${{ inputs.flags }}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: site
      - id: deployment
        uses: actions/deploy-pages@v4
