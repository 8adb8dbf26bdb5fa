package testenv

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func TestChildrenDieWithAKilledParent(t *testing.T) {
	const role = "TESTENV_PARENT"
	if os.Getenv(role) != "" {
		child := exec.Command("sh", "-c", "sleep 60 & wait")
		child.Stdout = os.Stdout
		_, err := spawn(child)
		must(t, err)
		_, err = os.Stdout.WriteString("spawned\n")
		must(t, err)
		time.Sleep(time.Minute)
		return
	}
	// The pipe ends when the parent, its child and its grandchild are all gone.
	read, write, err := os.Pipe()
	must(t, err)
	parent := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	parent.Env, parent.Stdout = append(os.Environ(), role+"=1"), write
	must(t, parent.Start())
	must(t, write.Close())
	must(t, read.SetReadDeadline(time.Now().Add(30*time.Second)))
	if line, err := bufio.NewReader(read).ReadString('\n'); line != "spawned\n" {
		t.Errorf("the parent said %q, %v", line, err)
	}
	must(t, parent.Process.Kill())
	_ = parent.Wait() // killed
	if _, err := io.ReadAll(read); err != nil {
		t.Fatalf("a descendant outlived the parent: %v", err)
	}
}

func TestAServerThatExitsIsReportedWithItsOutput(t *testing.T) {
	_, err := startProcess(t.Context(), "the server", exec.Command("sh", "-c", "echo no such setting; exit 3"),
		filepath.Join(t.TempDir(), "log"), func(string) bool { return false })
	if err == nil || !strings.Contains(err.Error(), "no such setting") || !strings.Contains(err.Error(), "status 3") {
		t.Fatalf("got %v, want the server's output and status", err)
	}
}

func TestCacheFillsOnceAndForgetsFailures(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	if _, err := cached(t.Context(), "kind", "key", func(string) error { return context.Canceled }); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want the error of the fill", err)
	}
	var fills atomic.Int32
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(func() {
			dir, err := cached(t.Context(), "kind", "key", func(dir string) error {
				fills.Add(1)
				time.Sleep(20 * time.Millisecond)
				return os.WriteFile(filepath.Join(dir, "made"), nil, 0o600)
			})
			if _, missing := os.Stat(filepath.Join(dir, "made")); err != nil || missing != nil {
				t.Error(err, missing)
			}
		})
	}
	callers.Wait()
	if fills.Load() != 1 {
		t.Errorf("filled %d times, want once", fills.Load())
	}
}
