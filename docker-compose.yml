# Neo4j with the jar, and a host beside it. See docs/install.md.
#
#   export NEO4J_PASSWORD=...
#   docker compose up --wait
name: neo4j-succinct

x-client: &client
  NEO4J_URI: bolt://neo4j:7687
  NEO4J_PASSWORD: ${NEO4J_PASSWORD:?set NEO4J_PASSWORD to 8 characters or more, with no slash}
  SUCCINCT_DATA: /var/lib/succinct

x-job: &job
  environment:
    <<: *client
    TESTENV_ATTACH: "1"
  depends_on:
    neo4j: {condition: service_healthy}
    host: {condition: service_healthy}

services:
  neo4j:
    build: {context: ., target: neo4j}
    restart: unless-stopped
    stop_grace_period: 1m
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:-}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      SUCCINCT_DATA: /var/lib/succinct
    ports:
      - 127.0.0.1:${HTTP_PORT:-7474}:7474
      - 127.0.0.1:${BOLT_PORT:-7687}:7687
    volumes:
      - neo4j-data:/data
      - neo4j-logs:/logs
      - graphs:/var/lib/succinct
    healthcheck:
      test: [CMD, wget, --quiet, --no-proxy, --output-document=/dev/null, "http://127.0.0.1:7474"]
      interval: 5s
      start_period: 2m
    # The host comes first, so that its image gives a new volume its owner.
    depends_on:
      host: {condition: service_started}

  host:
    build: {context: ., target: host}
    # Neo4j's group may open the socket, but not the graphs' files.
    command: [succinct, serve, --socket-group, "7474"]
    user: "7475:7474"
    restart: unless-stopped
    init: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    environment: *client
    volumes:
      - graphs:/var/lib/succinct
    healthcheck:
      test: [CMD, succinct, health]
      interval: 5s
      start_period: 30s

  # Seeds generated bookings, projects them and queries them.
  demo:
    <<: *job
    profiles: [demo]
    build: {context: ., target: demo}
    command: [demo]
    user: "7475:7474"

  # Runs the end-to-end tests, which insist on an empty database.
  tests:
    <<: *job
    profiles: [test]
    build: {context: ., target: source}
    command: [go, test, -count=1, -short, ./e2e]
    working_dir: /src
    volumes:
      - graphs:/var/lib/succinct

volumes:
  neo4j-data:
  neo4j-logs:
  graphs:
