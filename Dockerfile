# Any base with Python 3.11 or later and its venv module will do.
ARG BASE=docker.io/library/python:3.11-slim-bookworm

FROM ${BASE} AS build
WORKDIR /source
COPY pyproject.toml requirements.lock README.md ./
COPY openapi/openapi.json openapi/
COPY service service
# The root file system may be read-only, so the bytecode is compiled here. It is valid whatever the files' dates.
RUN python3 -m venv /opt/ductwise \
    && /opt/ductwise/bin/pip install --no-cache-dir --no-compile --constraint requirements.lock ".[ifc]" \
    && /opt/ductwise/bin/pip uninstall --yes pip setuptools \
    && /opt/ductwise/bin/python -m compileall -q -j 0 --invalidation-mode unchecked-hash /opt/ductwise/lib

FROM ${BASE}
LABEL org.opencontainers.image.title="ductwise" \
      org.opencontainers.image.description="The calculation service for air ducts and fans"
# The official Python images leave out the standard library's bytecode.
RUN python3 -c "import compileall, re, sysconfig; \
compileall.compile_dir(sysconfig.get_path('stdlib'), rx=re.compile('/(tests?|site-packages)/'), quiet=2)"
COPY --from=build /opt/ductwise /opt/ductwise
ENV PATH=/opt/ductwise/bin:$PATH \
    DUCTWISE_HOST=0.0.0.0
# A number, so that Kubernetes can tell that it is not root. It writes only to /tmp, where heavy jobs keep their files.
USER 10001:10001
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=3s --start-period=10s \
    CMD ["python", "-I", "-S", "-c", "import http.client, os; \
service = http.client.HTTPConnection('127.0.0.1', int(os.environ.get('DUCTWISE_PORT') or 8000)); \
service.request('GET', '/readyz'); raise SystemExit(service.getresponse().status != 200)"]
ENTRYPOINT ["ductwise"]
CMD ["serve"]
