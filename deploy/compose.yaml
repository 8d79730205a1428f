# Two replicas behind nginx, on http://127.0.0.1:8080:  docker compose -f deploy/compose.yaml up --build --detach
name: ductwise

x-locked-down: &locked-down
  read_only: true
  volumes: [/tmp]  # on disk: a tmpfs would count against the memory limit
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  stop_grace_period: 340s  # over DUCTWISE_STOP_SECONDS
  logging:
    driver: local  # it rotates its files

x-replica: &replica
  <<: *locked-down
  build: ..
  environment:
    DUCTWISE_WORKERS: "1"  # the memory limit is for one worker and its heavy jobs
    DUCTWISE_API_KEYS: ${DUCTWISE_API_KEYS:-}
    DUCTWISE_CORS_ORIGINS: ${DUCTWISE_CORS_ORIGINS:-}
  mem_limit: 6g

services:
  # nginx looks the names up only when it starts, so a replaced replica must come back at the same address.
  ductwise-1:
    <<: *replica
    networks:
      default:
        ipv4_address: 10.213.47.11
  ductwise-2:
    <<: *replica
    networks:
      default:
        ipv4_address: 10.213.47.12
  nginx:
    <<: *locked-down
    image: docker.io/library/nginx:stable-alpine
    user: "101:101"
    entrypoint: [nginx, -e, stderr, -g, "daemon off;"]
    stop_signal: SIGQUIT  # nginx's graceful stop
    volumes: [/tmp, "./nginx.conf:/etc/nginx/nginx.conf:ro"]
    ports: ["${LISTEN:-127.0.0.1:8080}:8080"]
    depends_on:
      ductwise-1:
        condition: service_healthy
      ductwise-2:
        condition: service_healthy

networks:
  default:
    ipam:
      config:
        - subnet: 10.213.47.0/24
          ip_range: 10.213.47.128/25  # what is handed out, clear of the replicas' addresses
