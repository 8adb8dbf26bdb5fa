package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// BenchmarkProjectCSV projects 10^6 and 10^7 unsorted, keyed intervals. Its
// targets are a time ratio of 12, and 100 bytes a row for both processes.
func BenchmarkProjectCSV(b *testing.B) {
	const small, large, rounds = 1_000_000, 10_000_000, 2
	s := newShell(b)
	s.writeIntervals(small)
	s.writeIntervals(large)
	for b.Loop() {
		var short, long time.Duration
		var peak int64
		for range rounds {
			for range large / small { // as long as the large run, so that both meet as much noise
				took, _ := s.measure(small)
				short += took / (large / small)
			}
			took, used := s.measure(large)
			long, peak = long+took, max(peak, used)
		}
		b.ReportMetric(long.Seconds()/short.Seconds(), "time-ratio")
		b.ReportMetric(rounds*large/long.Seconds(), "rows/s")
		b.ReportMetric(float64(peak)/large, "peak-B/row")
	}
}

func (s shell) writeIntervals(rows int) {
	file, err := os.Create(filepath.Join(s.dir, strconv.Itoa(rows)))
	s.must(err)
	out, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 2))
	fmt.Fprintln(out, "id,start,end")
	for id := range rows {
		start := random.IntN(10 * rows)
		fmt.Fprintf(out, "%d,%d,%d\n", id, start, start+1+random.IntN(1000))
	}
	s.must(out.Flush())
	s.must(file.Close())
}

// measure returns the time of a projection, and the sum of the command's and the plugin's peak memory.
func (s shell) measure(rows int) (time.Duration, int64) {
	cmd := s.command("project", "g", strconv.Itoa(rows), "--key=id", "--start=start", "--end=end", "--replace")
	started, ended := time.Now(), make(chan error)
	s.must(cmd.Start())
	go func() { ended <- cmd.Wait() }()
	var ownKiB int64
	for {
		select {
		case err := <-ended:
			s.must(err)
			// The kernel reports the larger of the two peaks, which is the plugin's.
			return time.Since(started), 1024 * (ownKiB + int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)) //nolint:unconvert // 32 bits on some systems
		case <-time.After(20 * time.Millisecond):
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
			if _, rest, ok := strings.Cut(string(status), "VmHWM:"); ok {
				_, err := fmt.Sscan(rest, &ownKiB)
				s.must(err)
			}
		}
	}
}
