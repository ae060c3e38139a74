# Not built in CI. See docs/running-a-server.md.
FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package*.json tsconfig.json ./
COPY scripts scripts
COPY schema schema
COPY src src
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN install -d -o node /data
USER node
ENV PUBGATE_HOST=0.0.0.0 PUBGATE_DATA_DIR=/data
VOLUME /data
EXPOSE 4000
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
