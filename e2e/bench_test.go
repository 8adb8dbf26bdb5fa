package e2e

import (
	"runtime"
	"testing"
	"time"
)

// BenchmarkShortestPathOnCityStays sends the same random pairs through Bolt, a
// query each, to Neo4j's shortestPath and to ours. The target is 10 times as fast.
func BenchmarkShortestPathOnCityStays(b *testing.B) {
	stays := relatedCityStays(b)
	g, _ := project(b, stays.config())
	theirs, ours := stays.shortestPaths("$pair")
	pairs := stays.randomPairs(100, len(stays.ids)-1)
	round := func(cypher string) (time.Duration, [][]object) {
		var answers [][]object
		began := time.Now()
		for _, pair := range pairs {
			answers = append(answers, query(b, cypher, object{"g": g, "pair": pair}))
		}
		return time.Since(began), answers
	}
	// Each side gets the same time to warm the JVM.
	for _, cypher := range []string{theirs, ours} {
		for began := time.Now(); time.Since(began) < 5*time.Second; {
			round(cypher)
		}
	}
	var theirTime, ourTime time.Duration
	for b.Loop() {
		theirRound, want := round(theirs)
		ourRound, got := round(ours)
		equal(b, "lengths", got, want)
		theirTime, ourTime = theirTime+theirRound, ourTime+ourRound
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(ourTime.Microseconds())/float64(b.N*len(pairs)), "µs/path")
	b.ReportMetric(theirTime.Seconds()/ourTime.Seconds(), "times-as-fast")
}

// BenchmarkPluginMemoryOnAllBookings projects and decomposes the hotel graph of
// 1.7 billion relationships in a fresh plugin. The target is under 200 MB.
func BenchmarkPluginMemoryOnAllBookings(b *testing.B) {
	if runtime.GOOS != "linux" {
		b.Skip("reads the peak from /proc")
	}
	ownServers(b)
	config := object{"label": staysLabel(b), "key": "id", "start": "booked", "end": "departure", "replace": true}
	must(b, env.RestartHost(b.Context()))
	g := fresh("graph")
	for b.Loop() {
		equal(b, "relationships", projectAs(b, g, config)["relationshipCount"], int64(1_748_509_824))
		equal(b, "leaves", countModules(b, g)["leaf"], int64(119_390))
	}
	b.ReportMetric(memoryOf(b, pluginPID(b), "VmHWM")/1e6, "peak-MB")
}
