// Jdk prints the folder of the Java that the tests would run a 2026 Neo4j on, and fails if there is none.
package main

import (
	"fmt"
	"log"

	"github.com/neo4j-succinct/neo4j-succinct/internal/jdk"
)

func main() {
	log.SetFlags(0)
	home, err := jdk.Find(jdk.ForCalendarReleases)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(home)
}
