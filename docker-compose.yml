services:
  spares-api:
    build: .
    image: spares-api:1.0.0
    ports:
      - "127.0.0.1:8080:8080"
    # To require a key:
    # environment:
    #   Spares__ApiKeys__0: ${SPARES_API_KEY:?}
    read_only: true
    tmpfs:
      - /tmp:size=300m
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    mem_limit: 1g
    # Long enough for a catalogue in flight to finish.
    stop_grace_period: 330s
    restart: unless-stopped
