package testenv

import (
	"context"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

//go:embed neo4j-pom.xml
var neo4jPOM []byte

// neo4jLibraries returns a folder with the jars of a Neo4j release.
func neo4jLibraries(ctx context.Context, version string) (string, error) {
	if strings.Trim(version, "0123456789.") != "" || !filepath.IsLocal(version) {
		return "", fmt.Errorf("%q is not a version of Neo4j: give one such as %s", version, DefaultNeo4jVersion)
	}
	return cached(ctx, "neo4j", version, func(dir string) error {
		if err := os.WriteFile(filepath.Join(dir, "pom.xml"), neo4jPOM, 0o644); err != nil {
			return err
		}
		return maven(ctx, dir, "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies",
			"-Dneo4j.version="+version, "-DincludeScope=runtime", "-DoutputDirectory="+dir)
	})
}
