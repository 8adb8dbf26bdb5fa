package testenv

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// calendarJava is the Java that the Neo4j releases named by year are run on.
const calendarJava = 25

// usualHomes are the places where package managers and installers put Java.
var usualHomes = []string{
	"/usr/lib/jvm/*",
	"/usr/java/*",
	"/opt/java/*",
	"/Library/Java/JavaVirtualMachines/*/Contents/Home",
	"/opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
}

// findJava returns the home folder of a Java whose release is at least the given
// one, such as 25. It tries JAVA25_HOME, then JAVA_HOME, then the usual folders.
func findJava(release int) (string, error) {
	variable := fmt.Sprintf("JAVA%d_HOME", release)
	if home := os.Getenv(variable); home != "" {
		if releaseOf(home) < release {
			return "", fmt.Errorf("%s names %s, which holds no Java %d or later", variable, home, release)
		}
		return home, nil
	}
	homes := []string{os.Getenv("JAVA_HOME")}
	for _, pattern := range usualHomes {
		found, _ := filepath.Glob(pattern) // the patterns are well formed
		homes = append(homes, found...)
	}
	for _, home := range homes {
		if home != "" && releaseOf(home) >= release {
			return home, nil
		}
	}
	return "", fmt.Errorf("found no Java %d: install one, and name its folder in %s", release, variable)
}

var versionLine = regexp.MustCompile(`(?m)^JAVA_VERSION="(\d+)`)

// releaseOf returns 0 for a folder that holds no Java.
func releaseOf(home string) int {
	text, _ := os.ReadFile(filepath.Join(home, "release")) // without the file, nothing matches
	match := versionLine.FindSubmatch(text)
	if match == nil {
		return 0
	}
	release, _ := strconv.Atoi(string(match[1])) // digits
	return release
}
