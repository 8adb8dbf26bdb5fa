package faults

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func TestADamagedFileIsNamedAndCostsNoOtherGraph(t *testing.T) {
	patch := func(at int) func(string) error {
		return func(file string) error {
			data := []byte(contents(file))
			data[at] += 8
			return os.WriteFile(file, data, 0o600)
		}
	}
	damages := map[string]struct {
		do   func(file string) error
		want string
	}{
		"flipped": {patch(500), "checksum"},
		"newer":   {patch(8), "this release reads version"},
		"foreign": {patch(0), "not a graph file"},
		"cut":     {func(file string) error { return os.Truncate(file, 512) }, "cut short"},
		"empty":   {func(file string) error { return os.Truncate(file, 0) }, "cut short"},
		"moved":   {func(file string) error { return os.Rename(file, filepath.Join(filepath.Dir(file), "moved-x.graph")) }, "must be named"},
	}
	s := newSite(t).start()
	check(t, s.project("sound", path(9)))
	for _, cure := range []func(name string) error{
		func(name string) error { return s.failure("graph.drop", name) },
		func(name string) error { return s.project(name, path(7)) },
	} {
		for name, damage := range damages {
			check(t, s.project(name, path(1000)), damage.do(s.file(name)))
		}
		check(t, s.stop(syscall.SIGTERM))
		s.start()
		if rows, err := s.rows("graph.list"); len(rows) != 1 || s.wholePath("sound") != 9 {
			t.Errorf("graph.list gave %v, %v", rows, err)
		}
		for name, damage := range damages {
			says(t, s.failure("degree", name, 0), s.file(name), damage.want)
			says(t, s.log(), s.file(name))
			check(t, cure(name))
		}
		if left := len(s.files("graphs")); left != 1 && s.wholePath("newer") != 7 {
			t.Errorf("%d files are left", left)
		}
	}
}

func TestAFileCutWhileInUseGivesAnError(t *testing.T) {
	s := newSite(t).start()
	plugin, table := s.plugin(), path(20_000)
	for _, lost := range []int{8, 30_000} { // within the last page, which then reads as zeros, and whole pages
		check(t, s.project("g", table))
		check(t, os.Truncate(s.file("g"), int64(len(contents(s.file("g")))-lost)))
		says(t, s.failure("degree", "g", 19_999), s.file("g"), "cut short")
		check(t, s.failure("graph.list"), s.failure("graph.drop", "g"))
	}
	check(t, s.project("g", table))
	var last error
	for _, last = range s.client.Call(t.Context(), "distanceMatrix", matrix(20_000)...) {
		check(t, os.Truncate(s.file("g"), 0))
	}
	says(t, last, "was cut")
	if ended(plugin) {
		t.Error("the plugin died")
	}
}

func TestAFullDiskKeepsTheOldGraph(t *testing.T) {
	s := newSite(t)
	graphs := filepath.Join(s.dir, "graphs")
	check(t, os.Mkdir(graphs, 0o700))
	want := "no space left"
	if syscall.Mount("tmpfs", graphs, "tmpfs", 0, "size=64k") == nil {
		t.Cleanup(func() { check(t, syscall.Unmount(graphs, syscall.MNT_DETACH)) })
		s.start()
	} else {
		want = "file too large"
		check(t, unix.Prlimit(s.start().plugin(), unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 64 << 10, Max: 64 << 10}, nil))
	}
	check(t, s.project("g", path(5)))
	says(t, s.project("g", path(50_000)), want, "make room")
	if files := s.files("graphs"); s.wholePath("g") != 5 || len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
	check(t, s.project("g", path(6)))
}

func TestKillsDuringProjectionLoseNothing(t *testing.T) {
	const n = 4000
	kills, random, table := 200, rand.New(rand.NewPCG(6, 0)), path(n+201)
	if testing.Short() {
		kills = 20
	}
	nodes, s := table.Nodes, newSite(t).start()
	table.Nodes = nodes[:n]
	check(t, s.project("other", path(9)), s.project("g", table))
	stored, span, replaced, halfWritten := n, 10*time.Millisecond, 0, 0
	for round := 1; round <= kills; round++ {
		table.Nodes = nodes[:n+round]
		victim, result := []int{s.plugin(), s.host.Process.Pid}[round%2], make(chan error)
		go func() { result <- s.project("g", table) }()
		time.Sleep(time.Duration(random.Int64N(int64(span))))
		check(t, syscall.Kill(victim, syscall.SIGKILL))
		_ = s.stop(syscall.SIGKILL) // which is its error
		err := <-result
		check(t, s.client.Close())
		halfWritten += len(s.files("graphs")) - 2
		switch found := s.start().wholePath("g"); {
		case found == n+round: // The span follows the time that a projection takes here.
			stored, replaced, span = found, replaced+1, span*8/10
		case found == stored && err != nil:
			span = span * 11 / 10
		default:
			t.Fatalf("round %d: the projection gave %v, and the graph has %d nodes", round, err, found)
		}
		if files := s.files("graphs"); len(files) != 2 || s.wholePath("other") != 9 {
			t.Fatalf("round %d: the folder holds %v", round, files)
		}
	}
	t.Logf("%d kills left the new graph, %d the old, %d an unfinished file", replaced, kills-replaced, halfWritten)
	if !testing.Short() && (replaced == 0 || replaced == kills) {
		t.Error("the kills all fell on one side of the swap")
	}
}

func TestTwoHostsCannotShareAFolder(t *testing.T) {
	s := newSite(t).start()
	says(t, s.run("serve"), "another process is using it", "exit 1")
	says(t, s.run("health"), "exit 0")
}
