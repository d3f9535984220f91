package org.eegsweep.datasets.formats.xdf;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.eegsweep.datasets.formats.binary.SampleType;
import org.eegsweep.datasets.formats.text.DecimalMark;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.Header;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A stream's header.
 *
 * @param rate the nominal rate in Hz, or 0 for a stream that has none
 * @param format empty for a stream of strings
 * @param channels at the nominal rate
 * @param dropsSamples whether the stream says that it may lose samples, so that its stamps are not
 *     evenly spaced
 */
record StreamInfo(
    String name,
    String type,
    double rate,
    Optional<SampleType> format,
    List<Header.Channel> channels,
    boolean dropsSamples) {
  private static final Map<String, SampleType> FORMATS =
      Map.of(
          "int8",
          SampleType.INT8,
          "int16",
          SampleType.INT16,
          "int32",
          SampleType.INT32,
          "int64",
          SampleType.INT64,
          "float32",
          SampleType.FLOAT32,
          "double64",
          SampleType.FLOAT64);

  /** Empty if the header is not XML, or lacks what is needed to read the samples. */
  static Optional<StreamInfo> of(String xml) {
    // Apps put any text into the description, and the stream can be read without it.
    return parse(xml)
        .or(() -> parse(xml.replaceFirst("(?s)<desc>.*</desc>", "")))
        .flatMap(StreamInfo::of);
  }

  /** The count of samples in a stream's footer. */
  static Optional<Long> countIn(String footer) {
    return parse(footer)
        .map(info -> text(info, "sample_count"))
        .filter(count -> count.matches("\\d{1,15}"))
        .map(Long::valueOf);
  }

  /** Whether the stream holds events. */
  boolean marks() {
    return format.isEmpty()
        || type.matches("(?is).*(marker|event|trigger|stim).*")
        || (rate == 0 && channels.size() == 1);
  }

  private static Optional<StreamInfo> of(Element info) {
    String count = text(info, "channel_count");
    String format = text(info, "channel_format");
    double rate = DecimalMark.EITHER.parse(text(info, "nominal_srate"));
    if (!count.matches("0*[1-9]\\d{0,3}")
        || !(rate == 0 || (rate >= 1e-6 && rate <= 1e9))
        || !(format.equals("string") || FORMATS.containsKey(format))) {
      return Optional.empty();
    }
    List<Element> described = within(info, "desc", "channels", "channel");
    List<Header.Channel> channels =
        IntStream.range(0, Integer.parseInt(count))
            .mapToObj(
                c -> {
                  Function<String, String> field =
                      name -> c < described.size() ? text(described.get(c), name) : "";
                  String label =
                      field.apply("label").isEmpty() ? field.apply("name") : field.apply("label");
                  return new Header.Channel(
                      label.isEmpty() ? "E" + (c + 1) : label,
                      field.apply("unit"),
                      rate,
                      ChannelRoles.ofType(field.apply("type")));
                })
            .toList();
    return Optional.of(
        new StreamInfo(
            text(info, "name"),
            text(info, "type"),
            rate,
            Optional.ofNullable(FORMATS.get(format)),
            channels,
            text(info, "desc", "synchronization", "can_drop_samples").equalsIgnoreCase("true")));
  }

  private static Optional<Element> parse(String xml) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "64");
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The default handler throws, where the builder's own would print.
      builder.setErrorHandler(new DefaultHandler());
      return Optional.of(
          builder.parse(new InputSource(new StringReader(xml.trim()))).getDocumentElement());
    } catch (SAXException | IOException notXml) {
      return Optional.empty();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String text(Element parent, String... path) {
    return within(parent, path).stream()
        .findFirst()
        .map(found -> found.getTextContent().strip())
        .orElse("");
  }

  private static List<Element> within(Element parent, String... path) {
    List<Element> found = List.of(parent);
    for (String name : path) {
      found =
          found.stream()
              .flatMap(
                  each ->
                      Stream.iterate(each.getFirstChild(), Objects::nonNull, Node::getNextSibling))
              .filter(node -> node instanceof Element && node.getNodeName().equals(name))
              .map(Element.class::cast)
              .toList();
    }
    return found;
  }
}
