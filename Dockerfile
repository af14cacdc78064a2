ARG NODE_IMAGE=node:24-bookworm-slim

FROM ${NODE_IMAGE} AS manifest
WORKDIR /app
COPY package.json package-lock.json .npmrc ./

FROM manifest AS build
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY nest-cli.json prisma.config.ts tsconfig.json tsconfig.build.json ./
COPY prisma prisma
COPY libs libs
COPY apps apps
RUN npm run build

FROM manifest AS dependencies
# Leaving out optional packages drops the embedded PostgreSQL. It also drops prisma and typescript,
# which --omit=dev alone keeps, as optional peers of @prisma/client.
RUN npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM ${NODE_IMAGE}
ENV NODE_ENV=production
WORKDIR /app
COPY --from=dependencies /app/node_modules node_modules
COPY package.json LICENSE ./
COPY prisma/migrations prisma/migrations
COPY --from=build /app/dist/apps dist/apps
COPY --from=build /app/dist/libs dist/libs
# For `docker exec … latchkey apps list`, which does not go through the entry point.
RUN ln -s /app/dist/apps/cli/src/main.js /usr/local/bin/latchkey
# The image's `node` user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 3000
ENTRYPOINT ["node", "dist/apps/cli/src/main.js"]
CMD ["api"]
