// Package peer installs the programs that we are measured against, from their
// package registries into the user's cache folder, and drives them.
package peer

import (
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/neo4j-succinct/neo4j-succinct/testenv"
)

//go:embed gds/pom.xml java/Echo.java python/driver.py python/*.txt rust/Cargo.toml rust/src
var sources embed.FS

// stampFile holds the version of a folder in the cache, once that is filled.
const stampFile = "version"

func cacheRoot() (string, error) {
	root, err := os.UserCacheDir()
	return filepath.Join(root, "neo4j-succinct", "bench"), err
}

func filled(dir, version string) bool {
	found, err := os.ReadFile(filepath.Join(dir, stampFile))
	return err == nil && string(found) == version
}

// CachedNames lists the names that [Cached] has filled for a version.
func CachedNames(version string) (names []string) {
	root, _ := cacheRoot()
	entries, _ := os.ReadDir(root) // a cache that cannot be read holds nothing
	for _, entry := range entries {
		if filled(filepath.Join(root, entry.Name()), version) {
			names = append(names, entry.Name())
		}
	}
	return names
}

// Cached returns the cache's folder for a name, which fill fills in place.
// It is filled afresh if that never ended, or was for another version.
func Cached(name, version string, fill func(dir string) error) (string, error) {
	root, err := cacheRoot()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(root, name)
	if filled(dir, version) {
		return dir, nil
	}
	log.Printf("preparing %s, which later runs reuse", dir)
	if err := os.RemoveAll(dir); err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	if err := fill(dir); err != nil {
		return "", err
	}
	return dir, os.WriteFile(filepath.Join(dir, stampFile), []byte(version), 0o600)
}

// install copies a folder of the sources into the cache, and runs commands in it.
// A folder that is installed in several ways has a suffix for each, as in python-duckdb.
func install(ctx context.Context, name string, commands ...[]string) (string, error) {
	folder, _, _ := strings.Cut(name, "-")
	tree, err := fs.Sub(sources, folder)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	fmt.Fprintln(hash, commands)
	err = fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		contents, err := fs.ReadFile(tree, path)
		fmt.Fprintf(hash, "%q %q", path, contents)
		return err
	})
	if err != nil {
		return "", err
	}
	return Cached(name, fmt.Sprintf("%x", hash.Sum(nil)), func(dir string) error {
		if err := os.CopyFS(dir, tree); err != nil {
			return err
		}
		for _, command := range commands {
			cmd := exec.CommandContext(ctx, command[0], command[1:]...)
			cmd.Dir = dir
			if output, err := cmd.CombinedOutput(); err != nil {
				return fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, output)
			}
		}
		return nil
	})
}

// Rust returns the command that drives the crates sux, modular-decomposition and rustworkx-core.
func Rust(ctx context.Context) ([]string, error) {
	// The target folder lies outside, so that a change to the driver does not rebuild the crates.
	dir, err := install(ctx, "rust", []string{"env", "RUSTFLAGS=-C target-cpu=native",
		"cargo", "install", "--quiet", "--path", ".", "--root", ".", "--target-dir", "../cargo"})
	return []string{filepath.Join(dir, "bin", "peers")}, err
}

// Passagemath returns the command that drives passagemath.
func Passagemath(ctx context.Context) ([]string, error) { return python(ctx, "passagemath") }

// python installs the packages that python/NAME.txt lists, and no other peer's.
func python(ctx context.Context, name string) ([]string, error) {
	dir, err := install(ctx, "python-"+name,
		[]string{"python3", "-m", "venv", "venv"},
		[]string{"venv/bin/pip", "install", "--quiet", "--requirement", name + ".txt"})
	return []string{filepath.Join(dir, "venv", "bin", "python"), filepath.Join(dir, "driver.py")}, err
}

// Plugins returns the jars that add GDS and the function bench.echo to Neo4j.
func Plugins(ctx context.Context) ([]string, error) {
	copyJars := func(to string, flags ...string) []string {
		return append([]string{"mvn", "--batch-mode", "--quiet", "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
			"-Dneo4j.version=" + testenv.DefaultNeo4jVersion, "-DincludeScope=runtime", "-DoutputDirectory=" + to}, flags...)
	}
	gds, err := install(ctx, "gds", copyJars("neo4j", "-P!gds"), copyJars("plugins"))
	if err != nil {
		return nil, err
	}
	echo, err := install(ctx, "java",
		[]string{"javac", "--release", "17", "-proc:none", "-cp", filepath.Join(gds, "neo4j", "*"), "-d", "classes", "Echo.java"},
		[]string{"jar", "--create", "--file", "echo.jar", "-C", "classes", "."})
	if err != nil {
		return nil, err
	}
	resolved, err := os.ReadDir(filepath.Join(gds, "plugins"))
	jars := []string{filepath.Join(echo, "echo.jar")}
	for _, jar := range resolved {
		if _, err := os.Stat(filepath.Join(gds, "neo4j", jar.Name())); err != nil {
			jars = append(jars, filepath.Join(gds, "plugins", jar.Name()))
		}
	}
	return jars, err
}
