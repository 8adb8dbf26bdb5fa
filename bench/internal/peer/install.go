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

//go:embed gds/pom.xml java/Echo.java python/driver.py python/requirements.txt rust/Cargo.toml rust/src
var sources embed.FS

// Cached returns the cache's folder for a name, which fill fills in place.
// It is filled afresh if that never ended, or was for another version.
func Cached(name, version string, fill func(dir string) error) (string, error) {
	root, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(root, "neo4j-succinct", "bench", name)
	stamp := filepath.Join(dir, "version")
	if found, err := os.ReadFile(stamp); err == nil && string(found) == version {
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
	return dir, os.WriteFile(stamp, []byte(version), 0o600)
}

// install copies a folder of the sources into the cache, and runs commands in it.
func install(ctx context.Context, folder string, commands ...[]string) (string, error) {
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
	return Cached(folder, fmt.Sprintf("%x", hash.Sum(nil)), func(dir string) error {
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

// Rust returns the command that drives the crates sux and modular-decomposition.
func Rust(ctx context.Context) ([]string, error) {
	// The target folder lies outside, so that a change to the driver does not rebuild the crates.
	dir, err := install(ctx, "rust", []string{"env", "RUSTFLAGS=-C target-cpu=native",
		"cargo", "install", "--quiet", "--path", ".", "--root", ".", "--target-dir", "../cargo"})
	return []string{filepath.Join(dir, "bin", "peers")}, err
}

// Python returns the command that drives passagemath.
func Python(ctx context.Context) ([]string, error) {
	dir, err := install(ctx, "python",
		[]string{"python3", "-m", "venv", "venv"},
		[]string{"venv/bin/pip", "install", "--quiet", "--requirement", "requirements.txt"})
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
