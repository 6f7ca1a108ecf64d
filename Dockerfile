FROM python:3.11-slim

ENV PORT=8050 PENSION_EXPLORER_DATA=/data PYTHONUNBUFFERED=1
WORKDIR /app
COPY requirements.lock .
RUN pip install --no-cache-dir -r requirements.lock
COPY . .
RUN useradd --uid 1000 --create-home explorer && install -d -o explorer /data
USER 1000

# The country's plans: --build-arg PPD=publisher, or a URL, or a file in this folder.
ARG PPD=""
RUN if [ -n "$PPD" ]; then python -m pension_core import-ppd "${PPD#publisher}"; fi

EXPOSE 8050
HEALTHCHECK CMD python -c "import http.client as h, os; c = h.HTTPConnection('127.0.0.1', int(os.environ['PORT']), timeout=5); c.request('GET', '/health'); assert c.getresponse().status == 200"
CMD exec gunicorn app:server --bind "0.0.0.0:$PORT"
