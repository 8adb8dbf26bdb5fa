# Needs Go, a JDK (17 or later) and Maven.

GOLANGCI_LINT ?= golangci-lint
MVN := mvn --batch-mode --quiet --file bridge/pom.xml

.PHONY: build jar test generate lint demo dev

# bin/succinct and bin/neo4j-succinct.jar.
build: jar
	go build -o bin/ ./cmd/succinct

# The compiler runs with -Xlint:all -Werror.
jar:
	$(MVN) package
	mkdir -p bin
	cp bridge/target/neo4j-succinct.jar bin/

test:
	go test -timeout 15m ./...

# Also needs protoc.
generate:
	go generate ./...

# Also needs golangci-lint and shellcheck.
lint: jar
	$(GOLANGCI_LINT) run ./...
	go vet ./...
	shellcheck .ci/run

# The main job, on a Neo4j that is thrown away afterwards.
demo:
	@go run ./internal/cmd/demo

# Neo4j and a host, described in .dev/env, until SIGINT or SIGTERM.
# "go run" would not pass SIGTERM on.
dev:
	@go build -o bin/ ./internal/cmd/dev
	@exec bin/dev
