import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import morfologik.fsa.builders.CFSA2Serializer;
import morfologik.fsa.builders.FSABuilder;

/** Reads sorted keys, one a line, and prints the bytes of their CFSA2 without and with numbers. */
public class Cfsa2 {
    public static void main(String[] arguments) throws Exception {
        var lines = new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n");
        var keys = Arrays.stream(lines).map(line -> line.getBytes(StandardCharsets.UTF_8));
        var graph = FSABuilder.build(keys.toArray(byte[][]::new));
        for (var serializer : Arrays.asList(new CFSA2Serializer(), new CFSA2Serializer().withNumbers())) {
            System.out.println(serializer.serialize(graph, new ByteArrayOutputStream()).size());
        }
    }
}
