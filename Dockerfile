# One image for the gateway, the six services and the migrations: `serve APP` or `migrate` picks which it runs.
FROM node:24-slim AS build
WORKDIR /build
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --loglevel=error
COPY . ./
# Readable by all, whatever the checkout's umask.
RUN npm pack && tar --extract --file setsuden-*.tgz && chmod -R a+rX package

# The package as it is released, with the lockfile's versions. The one optional dependency is a PostgreSQL for laptops.
WORKDIR /build/package
COPY package-lock.json .npmrc ./
RUN npm ci --omit=dev --omit=optional --ignore-scripts --loglevel=error

FROM node:24-slim
WORKDIR /app
COPY --from=build /build/package ./
ENV NODE_ENV=production \
    PORT=3000 \
    SETSUDEN_HOST=0.0.0.0 \
    SETSUDEN_MONITORING_PORT=9464 \
    SETSUDEN_MONITORING_HOST=0.0.0.0
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 3000 9464
ENTRYPOINT ["node", "/app/bin/setsuden.js"]
CMD ["--help"]
