@ALB @implementer-agreement @version1
Feature: ALB002 - Alignments and layouts hold only their own kind of parts
  An alignment aggregates only other alignments. A horizontal, vertical or cant layout nests only IfcAlignmentSegment,
  with design parameters of the layout's own kind.

  Why: Programs read a layout as a plain list of segments, and stumble over anything else in it.

  Fix: Attach layouts and referents to the alignment with IfcRelNests, not IfcRelAggregates, and move each segment to
  the layout of its kind.

  Background:
    Given a model with Schema 'IFC4.3'

  Scenario: The parts of an alignment are alignments
    Given an .IfcAlignment.
    And its attribute .IsDecomposedBy.
    And its attribute .RelatedObjects.
    Then it must be an IfcAlignment
      | cause | RelatedObjects must be an IfcAlignment |

  Scenario Outline: A layout nests segments
    Given an .<layout>.
    And its attribute .IsNestedBy.
    And its attribute .RelatedObjects.
    Then it must be an IfcAlignmentSegment
      | cause | RelatedObjects must be an IfcAlignmentSegment |

    Examples:
      | layout                 |
      | IfcAlignmentHorizontal |
      | IfcAlignmentVertical   |
      | IfcAlignmentCant       |

  Scenario Outline: The design parameters suit the layout
    Given an .<layout>.
    And its attribute .IsNestedBy.
    And its attribute .RelatedObjects.
    And its attribute .DesignParameters.
    Then it must be an <parameters>
      | cause | DesignParameters must be an <parameters> |

    Examples:
      | layout                 | parameters                    |
      | IfcAlignmentHorizontal | IfcAlignmentHorizontalSegment |
      | IfcAlignmentVertical   | IfcAlignmentVerticalSegment   |
      | IfcAlignmentCant       | IfcAlignmentCantSegment       |
