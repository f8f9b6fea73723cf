name: Nightly

on:
  schedule:
    - cron: "23 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

# Two nights at once would each save a corpus without the other's cases.
concurrency: nightly

jobs:
  fuzz:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        driver: [swiftshader, lavapipe-22.3, lavapipe-25.0, radv, turnip, nvk, asahi]
        shard: [1, 2, 3, 4]
        include:
          - driver: radv
            flakes: --flakes corpus/baselines/radv-flakes.txt
    env:
      DRIVER: ${{ matrix.driver }}
      SHARD: ${{ matrix.shard }}
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/setup
      - name: Install the drivers and the layer
        run: |
          apt-get install -y -qq --no-install-recommends mesa-vulkan-drivers
          tools/fetch-from-debian layer lavapipe
          case $DRIVER in radv | turnip | nvk | asahi) tools/fetch-from-debian hardware ;; esac
      - uses: actions/cache/restore@v4
        with:
          path: kept
          key: corpus-${{ matrix.driver }}-${{ github.run_id }}
          restore-keys: corpus-${{ matrix.driver }}-
      # Status 1 is news, which the merge reports once for all shards.
      - name: Fuzz
        run: |
          case $DRIVER in
            swiftshader) selector=swiftshader ;;
            lavapipe-22.3) selector=/usr/share/vulkan/icd.d/lvp_icd.x86_64.json ;;
            lavapipe-25.0) selector=$HOME/.cache/vkimgfuzz/debian/lavapipe.json ;;
            radv) selector=radv:polaris10,navi21,gfx1201 ;;
            turnip) selector=turnip:630,740,830 ;;
            nvk) selector=nvk:124,172,1b2 ;;
            asahi) selector=asahi:g13g ;;
          esac
          mkdir -p kept
          ./vkimgfuzz run --driver "$selector" --baseline "corpus/baselines/$DRIVER.csv" ${{ matrix.flakes }} \
            --corpus kept --seed "$GITHUB_RUN_ID" --shard "$SHARD/4" --time 20m --out "shards/$SHARD" || [ $? -eq 1 ]
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.driver }}-${{ matrix.shard }}
          path: shards
          overwrite: true
          retention-days: 3

  merge:
    needs: fuzz
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        driver: [swiftshader, lavapipe-22.3, lavapipe-25.0, radv, turnip, nvk, asahi]
        include:
          - driver: radv
            flakes: --flakes corpus/baselines/radv-flakes.txt
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/setup
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-${{ matrix.driver }}-*
          merge-multiple: true
          path: shards
      - uses: actions/cache/restore@v4
        with:
          path: kept
          key: corpus-${{ matrix.driver }}-${{ github.run_id }}
          restore-keys: corpus-${{ matrix.driver }}-
      - name: Merge
        run: ./vkimgfuzz merge shards/* --baseline "corpus/baselines/${{ matrix.driver }}.csv" ${{ matrix.flakes }} --out night
      - name: Summarise, and keep the findings
        id: keep
        if: ${{ !cancelled() }}
        run: |
          cat night/report.md >>"$GITHUB_STEP_SUMMARY"
          ./vkimgfuzz corpus add kept night
      - uses: actions/cache/save@v4
        if: ${{ !cancelled() && steps.keep.outcome == 'success' }}
        with:
          path: kept
          key: corpus-${{ matrix.driver }}-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: night-${{ matrix.driver }}
          path: |
            night
            kept
          overwrite: true
