# Any image with Rust 1.95 or later, a C compiler and a static C library will do.
ARG BUILDER=docker.io/library/rust:1.95-bookworm

FROM ${BUILDER} AS build
WORKDIR /src
COPY . .
RUN scripts/static-binary

# What `--target binary --output FOLDER` leaves there.
FROM scratch AS binary
COPY --from=build /src/target/static/powerset /src/LICENSE /src/NOTICE.md /

FROM binary
LABEL org.opencontainers.image.title="powerset" \
      org.opencontainers.image.description="Turns NFAs into DFAs and shows why"
USER 65532:65532
ENV POWERSET_LISTEN=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=5s CMD ["/powerset", "health"]
ENTRYPOINT ["/powerset"]
CMD ["serve"]
