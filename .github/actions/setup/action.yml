name: Set up
description: Installs a JDK and Maven in a Debian container, and restores Maven's downloads.
runs:
  using: composite
  steps:
    - shell: bash
      run: |
        apt-get update -qq
        apt-get install -y -qq --no-install-recommends ca-certificates default-jdk-headless maven
    - uses: actions/cache@v4
      with:
        path: /root/.m2/repository
        key: maven-${{ hashFiles('**/pom.xml') }}
