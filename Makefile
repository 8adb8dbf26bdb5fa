# Needs Go, a JDK (17 or later) and Maven.

GOLANGCI_LINT ?= golangci-lint
DIST ?= dist
TARGETS ?= linux/amd64,linux/arm64,darwin/amd64,darwin/arm64
NEO4J_2026 ?= 2026.10.2
PEERS := bench/internal/peer
CACHE := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/neo4j-succinct
E2E := go test -vet=off -count=1 -timeout 25m
MVN := mvn --batch-mode --quiet --file bridge/pom.xml

.PHONY: build jar dist test test-2026 test-matrix bench generate lint lint-peers demo dev

# bin/succinct, bin/neo4j-succinct.jar, and bin/neo4j-succinct-all.jar, which holds both.
build: jar
	go build -o bin/ ./cmd/succinct
	go run ./tools/dist -one-jar -out bin

# The compiler runs with -Xlint:all -Werror.
jar:
	$(MVN) package
	mkdir -p bin
	cp bridge/target/neo4j-succinct.jar bin/

# An archive for each of TARGETS, and their checksums.
dist: jar
	go run ./tools/dist -jar bin/neo4j-succinct.jar -out '$(DIST)' -targets '$(TARGETS)'

# Everything, on Neo4j 5.26, where the end-to-end tests use the thin jar. It also checks the promises of the release, and that the jar links against Neo4j 2026.
# Vetting is left to lint. Only the Go twin of a prefetch can read out of bounds.
test:
	go test -vet=off -timeout 25m ./...
	go test -vet=off -tags purego ./succinct/internal/prefetch

# The quick end-to-end tests with the other jar on the other release: the one jar on Neo4j 2026. Needs Java 25.
test-2026:
	TESTENV_NEO4J=$(NEO4J_2026) TESTENV_CYPHER=25 TESTENV_ONE_JAR=1 $(E2E) -short ./e2e

# What CI has no time for: all end-to-end tests in the other pairings of a jar and a release, and other systems.
test-matrix:
	TESTENV_ONE_JAR=1 $(E2E) ./e2e
	TESTENV_NEO4J=$(NEO4J_2026) TESTENV_CYPHER=5 $(E2E) ./e2e
	TESTENV_NEO4J=$(NEO4J_2026) TESTENV_CYPHER=25 $(E2E) ./e2e ./e2e/onejar
	TESTENV_NEO4J=$(NEO4J_2026) TESTENV_CYPHER=25 TESTENV_ONE_JAR=1 $(E2E) ./e2e
	go test -tags purego ./succinct/bitvec ./succinct/internal/renumber
	GOOS=darwin GOARCH=arm64 go vet ./...

# Measures us beside the peers, and rewrites docs/benchmarks.md, which says what it needs.
bench:
	go run ./bench

# Also needs protoc.
generate:
	go generate ./...

# Also needs golangci-lint and shellcheck.
lint: jar
	$(GOLANGCI_LINT) run ./...
	go vet ./...
	shellcheck .ci/run

# The drivers of the benchmark's peers, and the manual's Python example.
# Needs Cargo with clippy and rustfmt, and ruff, mypy and neo4j from PyPI.
lint-peers:
	cargo fmt --check --manifest-path $(PEERS)/rust/Cargo.toml
	cargo clippy --quiet --manifest-path $(PEERS)/rust/Cargo.toml --target-dir '$(CACHE)/bench/clippy' -- -D warnings
	ruff check --no-cache $(PEERS)/python docs/contacts.py
	ruff format --no-cache --check $(PEERS)/python docs/contacts.py
	mypy --strict --cache-dir /dev/null $(PEERS)/python/driver.py docs/contacts.py

# The main job, on a Neo4j that is thrown away afterwards.
demo:
	@go run ./tools/demo

# Neo4j and a host, described in .dev/env, until SIGINT or SIGTERM.
# "go run" would not pass SIGTERM on.
dev:
	@go build -o bin/ ./tools/dev
	@exec bin/dev
