# A tag such as v1.2.3 becomes a release. HACS and the Marketplace install the tagged
# files as they stand; the attached zip is for installing by hand.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  release:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Check that the manifest has the tag's version
        run: |
          grep -qF "\"version\": \"${GITHUB_REF_NAME#v}\"" custom_components/pro_display/manifest.json ||
            { echo "Set the version in manifest.json to ${GITHUB_REF_NAME#v}, and tag that commit"; exit 1; }
      - name: Build the zip
        run: scripts/release --version "$GITHUB_REF_NAME" --repository "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - name: Publish it
        env:
          GH_TOKEN: ${{ github.token }}
          PRERELEASE: ${{ contains(github.ref_name, 'a') || contains(github.ref_name, 'b') || contains(github.ref_name, 'rc') }}
        run: gh release create "$GITHUB_REF_NAME" dist/pro_display.zip --verify-tag --generate-notes --prerelease="$PRERELEASE"
