package install

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/internal/version"
	"github.com/neo4j-succinct/neo4j-succinct/testenv"
)

// checkout is the module's root.
const checkout = ".."

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(text)
}

func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("builds the release")
	}
}

// scratch makes a folder that every user can enter, whose path is short enough for sockets.
func scratch(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("/tmp", "install") //nolint:usetesting // the paths of t.TempDir are too long
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.Chmod(dir, 0o755))
	return dir
}

// command prepares a command that knows of no Neo4j or host but those in the settings.
func command(dir string, settings []string, args ...string) *exec.Cmd {
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = dir
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "NEO4J_") || strings.HasPrefix(setting, "SUCCINCT_") || strings.HasPrefix(setting, "TESTENV_")
	}), settings...)
	return cmd
}

// output runs a command that must succeed.
func output(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var complaints strings.Builder
	cmd.Stderr = &complaints
	printed, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, printed, &complaints)
	}
	return string(printed)
}

// serve runs a server until the test ends, when SIGTERM must stop it cleanly.
func serve(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	cmd.Stdout, cmd.Stderr = t.Output(), t.Output()
	must(t, cmd.Start())
	t.Cleanup(func() {
		defer time.AfterFunc(30*time.Second, func() { _ = cmd.Process.Kill() }).Stop()
		must(t, cmd.Process.Signal(syscall.SIGTERM))
		must(t, cmd.Wait())
	})
}

// eventually tries until there is no error, for a minute at most.
func eventually(t *testing.T, try func() error) {
	t.Helper()
	err := try()
	for deadline := time.Now().Add(time.Minute); err != nil && time.Now().Before(deadline); err = try() {
		time.Sleep(100 * time.Millisecond)
	}
	must(t, err)
}

// startNeo4j starts a Neo4j that has only what the options give it.
func startNeo4j(t *testing.T, options testenv.Options) *testenv.Env {
	t.Helper()
	options.NoBridge, options.QuickStart = true, true
	env, err := testenv.Start(t.Context(), options)
	must(t, err)
	t.Cleanup(func() { must(t, env.Stop()) })
	return env
}

// released is the folder that make dist has written this machine's archive to.
var released struct {
	once    sync.Once
	dir     string
	archive string
}

// release returns the path of this machine's archive.
func release(t *testing.T) string {
	t.Helper()
	slow(t)
	released.once.Do(func() {
		var err error
		released.dir, err = os.MkdirTemp("", "dist") //nolint:usetesting // outlives the test
		must(t, err)
		output(t, command(checkout, nil,
			"make", "--silent", "dist", "DIST="+released.dir, "TARGETS="+runtime.GOOS+"/"+runtime.GOARCH))
		released.archive = filepath.Join(released.dir,
			"neo4j-succinct-"+version.String()+"-"+runtime.GOOS+"-"+runtime.GOARCH+".tar.gz")
	})
	if released.archive == "" {
		t.Fatal("make dist failed in an earlier test")
	}
	return released.archive
}

// unpack returns a folder with the files of this machine's archive.
func unpack(t *testing.T) string {
	t.Helper()
	archive, dir := release(t), scratch(t)
	output(t, command(dir, nil, "tar", "-xzf", archive, "--strip-components=1"))
	return dir
}

func TestMain(m *testing.M) {
	m.Run()
	_ = os.RemoveAll(released.dir) // a leftover fails no test
}
