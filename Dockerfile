ARG NODE_IMAGE=node:24-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY nest-cli.json prisma.config.ts tsconfig.json tsconfig.build.json ./
COPY scripts/bundle scripts/bundle
COPY prisma prisma
COPY libs libs
COPY apps apps
RUN npm run build

FROM ${NODE_IMAGE}
ENV NODE_ENV=production
WORKDIR /app
COPY package.json LICENSE ./
COPY prisma/migrations prisma/migrations
# The bundle holds every package that production needs, so nothing is installed here.
COPY --from=build /app/dist/apps/cli/bundle dist/apps/cli/bundle
COPY --from=build /app/dist/apps/cli/src/main.js dist/apps/cli/src/
# For `docker exec … latchkey apps list`, which does not go through the entry point.
RUN ln -s /app/dist/apps/cli/src/main.js /usr/local/bin/latchkey
# The image's `node` user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 3000
ENTRYPOINT ["node", "dist/apps/cli/src/main.js"]
CMD ["api"]
