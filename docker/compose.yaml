# docker compose -f docker/compose.yaml up --build
name: powerset

x-locked-down: &locked-down
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  # Time for a running request to reach its deadline and be sent.
  stop_grace_period: 45s

x-replica: &replica
  <<: *locked-down
  build: ..
  # Over the memory bound of the settings below; scripts/check-manifests.py checks that.
  mem_limit: 2g
  environment:
    POWERSET_WORKERS: "2"
    POWERSET_QUEUE: "6"
    POWERSET_MAX_CONNECTIONS: "512"
    POWERSET_BODY_LIMIT: 8MiB
    POWERSET_MEMORY_LIMIT: 256MiB
    POWERSET_RESPONSE_LIMIT: 64MiB
    POWERSET_DEADLINE: 30s
    # Passed on if they are set where compose runs.
    POWERSET_TOKEN:
    POWERSET_CORS_ORIGIN:
    # Links for students need the secret: without it, each replica opens only its own.
    POWERSET_SECRET:
    POWERSET_PUBLIC_URL:

services:
  replica-1: *replica
  replica-2: *replica

  nginx:
    <<: *locked-down
    image: nginx:stable-alpine
    user: nginx
    entrypoint: [nginx, -p, /tmp, -e, stderr, -c, /etc/nginx/nginx.conf]
    command: []
    mem_limit: 256m
    ports: ["${POWERSET_PUBLISH:-127.0.0.1:8080}:8080"]
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
      # Large request bodies wait here, so that they can be sent to the other replica.
      - /tmp
    # nginx looks up the replicas' addresses once, so it restarts when compose replaces one.
    depends_on:
      replica-1: { condition: service_healthy, restart: true }
      replica-2: { condition: service_healthy, restart: true }
