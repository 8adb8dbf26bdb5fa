package main

// headlines names the rows that the page leads with. Each rests on at least measure.EnoughQueries of its peer.
var headlines = map[string]string{
	"bolt/shortestPath-neo4j/stays":            "A shortest path among the hotel stays, with 56 million overlaps",
	"bolt/shortestPath-gds/stays":              "A shortest path among the hotel stays",
	"bolt/shortestPath-gds/flights":            "A shortest path among the flights, a sparse graph",
	"bolt/shortestPath-gds/baseball":           "A chain of team-mates between two players",
	"bolt/bfs/stays":                           "A breadth-first search of the stays",
	"bolt/overlapping/hotel":                   "The stays of one day",
	"bolt/pageRank/stays":                      "PageRank of the stays",
	"bolt/project-properties/stays":            "Projecting the stays from their dates",
	"bolt/project-relationships-one-jar/stays": "Projecting the stays from stored relationships",
	"bolt/size/stays":                          "The size of the stays' graph",
	"bolt/first-path/baseball":                 "Projecting the players' seasons, and one chain of team-mates",
	"bolt/writes-while-followed/1e3-groups":    "Commits by 16 writers, beside a graph that follows them",
}
