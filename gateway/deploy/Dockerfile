# Built from the top of a checkout. docs/deployment.md says how to run it.

FROM node:22-slim AS build
WORKDIR /source
COPY .npmrc package.json package-lock.json tsconfig.base.json vite.config.ts ./
COPY gateway gateway
COPY packages packages
COPY public public
COPY web web
RUN npm ci --ignore-scripts && npm run build
RUN npm ci --ignore-scripts --omit=dev --omit=optional --workspaces=false

FROM node:22-slim
WORKDIR /opt/greenroom
COPY LICENSE package.json ./
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/dist dist
RUN install -d -o node -g node /var/lib/greenroom
USER node
VOLUME /var/lib/greenroom
EXPOSE 8270
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:8270/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
# With no shell or npm in between, SIGTERM reaches the gateway, which then drains.
ENTRYPOINT ["node", "dist/cli.js"]
CMD ["serve", "--port", "8270", "--config", "/etc/greenroom/greenroom.json", "--data", "/var/lib/greenroom"]
