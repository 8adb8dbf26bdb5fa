package host

import (
	"context"
	"fmt"
	"net/http"
	"time"
)

// probeTime is how long the plugin has to answer a monitor.
const probeTime = 3 * time.Second

// Monitor returns a handler for /healthz, which asks the plugin, and for
// /metrics in Prometheus's text format. Neither tells a graph's name or data.
func (h *Host) Monitor() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, r *http.Request) {
		if h.probe(r.Context(), "version", func(Row) {}) != nil {
			http.Error(w, "the plugin does not answer", http.StatusServiceUnavailable)
			return
		}
		fmt.Fprintln(w, "ok")
	})
	mux.HandleFunc("GET /metrics", h.serveMetrics)
	return mux
}

func (h *Host) serveMetrics(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
	var graphs, bytes, up int64
	err := h.probe(r.Context(), "graph.list", func(row Row) {
		size, _ := row.Get("sizeInBytes").(int64)
		graphs, bytes = graphs+1, bytes+size
	})
	if err == nil {
		up = 1
		writeMetric(w, "graphs", "gauge", "Graphs that are served.", graphs)
		writeMetric(w, "graph_bytes", "gauge", "The size of those graphs.", bytes)
	}
	writeMetric(w, "plugin_up", "gauge", "Whether the plugin answers.", up)
	writeMetric(w, "plugin_restarts_total", "counter", "Attempts to restart the plugin.", h.plugin.restarts.Load())
	h.metrics.writeTo(w)
}

// probe makes a call that no limit and no metric counts.
func (h *Host) probe(ctx context.Context, procedure string, take func(Row)) error {
	ctx, cancel := context.WithTimeout(ctx, probeTime)
	defer cancel()
	declared, call, err := newCall(procedure)
	if err != nil {
		return err
	}
	session, err := h.plugin.session(ctx)
	if err != nil {
		return err
	}
	_, err = streamRows(session, declared, call, func(row Row, _ error) bool { take(row); return true })
	return err
}
